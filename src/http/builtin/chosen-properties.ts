import { isScalar, withAlternatives } from '../../contract/shapes.js';
import type { Argument, Builtin, View, ViewEntry } from '../../model/plan-types.js';
import { keyView } from '../../model/views.js';
import { cached } from '../../values/cache.js';
import { entriesOf, textsOf, toJson, type Json } from '../../values/json.js';
import type { Call, Operate } from '../types.js';
import { refuse, valueOf } from './list-query.js';

/*
 * `fields` names the properties that a response is to have, and `expand` the relations that it is to embed. What the
 * response's schema requires is there in any case.
 */

/** Paths of names, such as `author.name`. */
type Names = readonly (readonly string[])[];

const below = (names: Names, name: string): Names =>
  names.filter(([first]) => first === name).map((path) => path.slice(1));

const isRequired = ({ schema }: View, name: string): boolean =>
  withAlternatives(schema).some(({ required, bounds: { dependentRequired, minProperties } }) => {
    const dependents = entriesOf(toJson(dependentRequired)).flatMap(([, names]) => textsOf(names));
    return required.has(name) || dependents.includes(name) || minProperties !== undefined;
  });

const embeds = (entry: ViewEntry): entry is ViewEntry & { is: 'relation' } =>
  entry.is === 'relation' && entry.relation.form === 'records';

function withOnly(view: View, names: Names): View {
  const entries = view.entries.flatMap((entry): ViewEntry[] => {
    const inside = below(names, entry.name);
    if (inside.length === 0) return isRequired(view, entry.name) ? [entry] : [];
    const isWhole = inside.some((path) => path.length === 0);
    return embeds(entry) && !isWhole ? [{ ...entry, view: withOnly(entry.view, inside) }] : [entry];
  });
  return { ...view, schema: { ...view.schema, additional: undefined }, entries };
}

/** A relation that is not asked for is its key, where its schema allows that. `offered` are those that can be asked for. */
function expanded(view: View, names: Names, offered: Names | undefined): View {
  const entries = view.entries.flatMap((entry): ViewEntry[] => {
    if (!embeds(entry)) return [entry];

    const [inside, offeredInside] = [below(names, entry.name), offered && below(offered, entry.name)];
    const kept = { ...entry, view: expanded(entry.view, inside, offeredInside) };
    if (inside.length > 0 || offeredInside?.some((path) => path.length === 0) === false) return [kept];

    const mayBeKey = withAlternatives(entry.schema.items ?? entry.schema).some((one) => !one.union && isScalar(one));
    if (mayBeKey)
      return [{ ...entry, relation: { ...entry.relation, form: 'keys' }, view: keyView(entry.relation.target) }];
    return isRequired(view, entry.name) ? [kept] : [];
  });
  return { ...view, entries };
}

function entryAt(view: View, [name, ...rest]: readonly string[]): ViewEntry | undefined {
  const entry = view.entries.find((one) => one.name === name);
  if (rest.length === 0 || !entry) return entry;
  return embeds(entry) ? entryAt(entry.view, rest) : undefined;
}

const namesIn = (value: Json | undefined): Names =>
  [...new Set(textsOf(value).flatMap((text) => text.split(/[,\s]+/)))]
    .filter(Boolean)
    .sort()
    .map((path) => path.split('.'));

function askedFor(argument: Argument | undefined, call: Call, view: View, suits: (entry: ViewEntry) => boolean): Names {
  const names = namesIn(valueOf(argument, call));
  const isKnown = (path: readonly string[]): boolean => [entryAt(view, path)].some((entry) => entry && suits(entry));
  if (!argument || names.every(isKnown)) return names;
  return refuse(
    argument,
    `Input should name some of ${view.entries
      .filter(suits)
      .map(({ name }) => name)
      .join(', ')}`,
    'enum',
  );
}

/** The most choices for which one operation keeps its statements. */
const KEPT_CHOICES = 32;

/** Serves an operation with the view that each request chooses. */
export function compileChosen(builtin: Builtin, compile: (chosen: Builtin) => Operate): Operate {
  const {
    choosers: { fields, expand },
    response,
  } = builtin;
  const { view } = response;
  if (!view || !(fields ?? expand)) return compile(builtin);

  const choices = expand && (expand.schema.items ?? expand.schema).enum;
  const offered = choices && namesIn([...choices]);
  const variants = new Map<string, Operate>();
  return async (call) => {
    const [shown, embedded] = [askedFor(fields, call, view, () => true), askedFor(expand, call, view, embeds)];
    const make = (): Operate => {
      const whole = expand ? expanded(view, embedded, offered) : view;
      return compile({
        ...builtin,
        response: { ...response, view: shown.length > 0 ? withOnly(whole, shown) : whole },
      });
    };
    return cached(variants, JSON.stringify([shown, embedded]), make, KEPT_CHOICES)(call);
  };
}
