import { KeyRound, ListFilter, Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isAbsent, scalarText, type Json } from '../../../values/json.js';
import type { Collection, Shape } from '../../description.js';
import { hrefOf, type Address } from '../address.js';
import { useAdmin } from '../admin.js';
import { onShelf, routeFor, type Shelf } from '../api/paths.js';
import { filtersOf, filterValue, type Query } from '../api/query.js';
import { Field } from '../inputs/field.js';
import { fromText } from '../values/drafts.js';
import { Empty } from './controls.js';

interface Props {
  readonly collection: Collection;
  readonly query: Query;
  readonly onQuery: (query: Query) => void;
}

/** A switch has no way to say "either". */
const asFilter = ({ kind, choices, reference }: Shape): Shape =>
  kind === 'boolean'
    ? { kind: 'choice', choices: [true, false] }
    : { kind: kind === 'json' || kind === 'list' ? 'text' : kind, choices, reference };

export function QueryBar({ collection, query, onQuery }: Props): VNode {
  const filters = filtersOf(collection);
  const active = filters.filter((filter) => filterValue(filter, query) !== undefined);
  const [isOpen, setOpen] = useState(active.length > 0 || filters.some(({ declared }) => declared?.required));
  const search = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.closest('input, textarea, select, dialog');
      if (event.key !== '/' || isTyping || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      search.current?.focus();
    };
    addEventListener('keydown', focus);
    return () => removeEventListener('keydown', focus);
  }, []);
  const setFilter = (name: string, value: Json | undefined): void => {
    const next = new Map(query.filters);
    if (isAbsent(value)) next.delete(name);
    else next.set(name, scalarText(value));
    onQuery({ ...query, filters: next });
  };
  const label = `Search ${collection.label.toLowerCase()}`;
  return (
    <div role="search">
      <div class="query-bar">
        <label class="search">
          <Search size={16} />
          <input
            ref={search}
            type="search"
            aria-label={label}
            placeholder={label}
            value={query.search}
            onInput={(event) => onQuery({ ...query, search: event.currentTarget.value })}
          />
          <kbd aria-hidden="true">/</kbd>
        </label>
        {filters.length > 0 && (
          <button class="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <ListFilter size={16} />
            Filters
            {active.length > 0 && <span class="count">{active.length}</span>}
          </button>
        )}
      </div>
      {isOpen && (
        <div class="filters">
          {filters.map((filter) => {
            const text = filterValue(filter, query);
            return (
              <Field
                key={filter.name}
                label={filter.label}
                shape={asFilter(filter.shape)}
                required={filter.declared?.required}
                blank="Any"
                value={text === undefined ? undefined : fromText(filter.shape, text)}
                onChange={(value) => setFilter(filter.name, value)}
              />
            );
          })}
          {query.filters.size > 0 && (
            <button class="button quiet" onClick={() => onQuery({ ...query, filters: new Map() })}>
              Clear filters
            </button>
          )}
        </div>
      )}
    </div>
  );
}

/** Inputs for the required parameters that no record supplies, such as a tenant. */
export function AskedParameters({ along }: { along: readonly Collection[] }): VNode | null {
  const { client, changeSession } = useAdmin();
  const [typed, setTyped] = useState(client.session.answers);
  const routes = along.flatMap(({ listing, create, link, unlink, resource }) => {
    const { get, edit, remove } = client.resource(resource);
    return [listing?.route, create, link, unlink, ...get, ...edit, ...remove];
  });
  const needed = routes
    .flatMap((route) => route?.asked ?? [])
    .filter(({ isRandom, shape }) => !isRandom && shape.choices?.length !== 1);
  const asked = new Map(needed.map((one) => [one.argument.name, one]));
  if (asked.size === 0) return null;
  const apply = (event: Event): void => {
    event.preventDefault();
    changeSession({ answers: typed });
  };
  return (
    <form class="filters" onSubmit={apply}>
      {[...asked].map(([name, one]) => (
        <Field
          key={name}
          label={one.label}
          shape={asFilter(one.shape)}
          required
          value={Object.hasOwn(typed, name) ? typed[name] : client.answerTo(one)}
          onChange={(value) => setTyped({ ...typed, [name]: value })}
        />
      ))}
      <button class="button">Apply</button>
    </form>
  );
}

/** Stands in for the table where the contract has no list. */
export function OpenByKey({ shelf, address }: { shelf: Shelf; address: Address }): VNode {
  const { client, open } = useAdmin();
  const [value, setValue] = useState<Json>();
  const { handle, get, plural } = client.resource(shelf.collection.resource);
  const [next, ...onward] = address.onward;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (isAbsent(value)) return;
    if (next === undefined) open(onShelf(shelf, { [handle.name]: value }));
    else location.hash = hrefOf({ steps: [...address.steps, scalarText(value), next], onward });
  };
  return (
    <div class="card">
      <Empty icon={KeyRound} title={`The service has no list of ${plural}`}>
        {(next ?? routeFor(get, onShelf(shelf, { [handle.name]: 'any' }))) && (
          <form class="open-by-key" onSubmit={submit}>
            <Field label={handle.label} shape={asFilter(handle.shape)} value={value} onChange={setValue} />
            <button class="button">Open</button>
          </form>
        )}
      </Empty>
    </div>
  );
}
