import { reachable } from '../../../contract/shapes.js';
import type { Schema, Union } from '../../../contract/types.js';
import { fieldBehind } from '../../fields.js';
import type { View, ViewEntry } from '../../plan-types.js';
import type { Field } from '../../types.js';
import { wholeView } from '../../views.js';
import { looksSecret } from '../names.js';
import { propertiesIn, type ResourceDraft, type Writable } from '../resources/draft.js';

/*
 * Keys, tokens and their like that requests send and no response declares. Unlike a password they are stored as they
 * are, since the service needs them, but no caller gets them back.
 */

export function withheldFields(draft: ResourceDraft): Field[] {
  const respelt = new Set(
    propertiesIn(draft).flatMap(({ name, shown }) => (shown.length > 0 ? fieldBehind(draft, name) : [])),
  );
  return propertiesIn(draft).flatMap(({ name, shown, all }) => {
    const field = draft.fields.get(name);
    if (!field || field === draft.key.field || shown.length > 0 || respelt.has(field)) return [];
    return all.some((schema) => looksSecret(name, schema)) ? [field] : [];
  });
}

/** What a response with no schema shows: the whole record, less its secrets at any depth. */
export function undescribedView(draft: ResourceDraft): View {
  const view = wholeView(draft, { forCallers: true });
  const withheld = withheldFields(draft);

  const entries = view.entries.flatMap((entry): ViewEntry[] => {
    if (entry.is !== 'field') return [entry];
    if (withheld.includes(entry.field)) return [];
    if (!entry.field.kind.isNested) return [entry];

    const shown = propertiesIn(draft).find(({ name }) => name === entry.name)?.shown ?? [];
    const declared = new Set([...reachable(...shown)].flatMap(({ properties }) => [...properties.keys()]));
    return [{ ...entry, schema: withSecretsWriteOnly(entry.schema, declared) }];
  });
  return { ...view, entries };
}

/** A copy of a schema. To drop a secret from it would not do: an open object shows what it does not declare. */
function withSecretsWriteOnly(root: Schema, declared: ReadonlySet<string>): Schema {
  const copies = new Map<Schema, Schema>();

  const member = ([name, schema]: [string, Schema]): [string, Schema] => {
    const isWithheld = looksSecret(name, schema) && !declared.has(name);
    return [name, isWithheld ? { ...schema, writeOnly: true } : copyOf(schema)];
  };
  const copyUnion = ({ keyword, branches, discriminator }: Union): Union => ({
    keyword,
    branches: branches.map(copyOf),
    discriminator: discriminator && {
      ...discriminator,
      tags: new Map([...discriminator.tags].map(([tag, branch]) => [tag, copyOf(branch)])),
    },
  });
  const copyApplicator = (held: Schema | Schema[] | Map<string, Schema>): typeof held => {
    if (held instanceof Map) return new Map([...held].map(([key, one]) => [key, copyOf(one)]));
    return Array.isArray(held) ? held.map(copyOf) : copyOf(held);
  };

  function copyOf(schema: Schema): Schema {
    const known = copies.get(schema);
    if (known) return known;

    // Registered before it is filled, so that a schema which contains itself finds its copy.
    const copy: Writable<Schema> = { ...schema };
    copies.set(schema, copy);
    copy.properties = new Map([...schema.properties].map(member));
    copy.items = schema.items && copyOf(schema.items);
    copy.additional = schema.additional && copyOf(schema.additional);
    copy.union = schema.union && copyUnion(schema.union);
    copy.applicators = new Map([...schema.applicators].map(([keyword, held]) => [keyword, copyApplicator(held)]));
    return copy;
  }
  return copyOf(root);
}
