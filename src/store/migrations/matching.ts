import { hintValue } from '../../contract/hints.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Model } from '../../model/plan-types.js';
import type { Field, Resource } from '../../model/types.js';
import { textsOf } from '../../values/json.js';
import { noun, plain } from '../../values/names.js';
import { withId, type StoredColumn, type StoredModel, type StoredTable } from './stored-model.js';

/*
 * Which stored table is which resource, and which column is which field. Only names count: nothing is matched for
 * looking alike.
 */

export interface Matches {
  readonly tables: ReadonlyMap<Resource, StoredTable>;
  readonly columns: ReadonlyMap<Field, StoredColumn>;
}

type Test<Wanted, Stored> = (wanted: Wanted, stored: Stored) => boolean;

/** Pairs things off by one test after another. What is in use comes before what is hidden. */
function pairOff<Wanted, Stored extends { hidden: boolean }>(
  pairs: Map<Wanted, Stored>,
  wanted: readonly Wanted[],
  stored: readonly Stored[],
  tests: readonly Test<Wanted, Stored>[],
): void {
  const free = new Set(stored.toSorted((a, b) => Number(a.hidden) - Number(b.hidden)));
  for (const test of tests) {
    for (const one of wanted.filter((candidate) => !pairs.has(candidate))) {
      const found = [...free].find((candidate) => test(one, candidate));
      if (!found) continue;
      pairs.set(one, found);
      free.delete(found);
    }
  }
}

/** `earlier` is what the database had when it last served this very contract. Going back to it undoes every rename. */
export function match(model: Model, stored: StoredModel, earlier: StoredModel): Matches {
  const tables = new Map<Resource, StoredTable>();
  const columns = new Map<Field, StoredColumn>();
  const records = stored.tables.filter(({ links }) => !links);
  const asBefore: Test<Resource, StoredTable> = (resource, { id }) => {
    const then = withId(earlier.tables, id);
    return then !== undefined && !then.hidden && then.name === resource.table;
  };
  const resources = model.resources.filter(({ isLink }) => !isLink);
  pairOff(tables, resources, records, [asBefore, ...tableTests(records)]);
  const links = model.resources.filter(({ isLink }) => isLink);
  const storedLinks = stored.tables.filter((table) => table.links);
  pairOff(tables, links, storedLinks, [asBefore, ...linkTests(model, tables, storedLinks)]);
  for (const [resource, table] of tables) {
    const candidates = table.columns.filter(({ field }) => field !== null);
    const tests = columnTests(resource, table, tables, withId(earlier.tables, table.id));
    pairOff(columns, [...resource.fields.values()], candidates, tests);
  }
  return { tables, columns };
}

const isCalled = (table: StoredTable, name: string): boolean =>
  [table.resource, table.collection, table.name].some((one) => noun(one) === noun(name));

function tableTests(stored: readonly StoredTable[]): Test<Resource, StoredTable>[] {
  const hasTaken = (resource: Resource, name: string): boolean =>
    stored.some((table) => table.resource === resource.name && table.formerly.includes(name));
  return [
    (resource, table) => resource.renamedFrom.some((name) => isCalled(table, name) && !hasTaken(resource, name)),
    (resource, table) => resource.name === table.resource && resource.table === table.name,
    (resource, table) => resource.name === table.resource,
    (resource, table) => resource.table === table.name,
    (resource, table) => resource.collection === table.collection,
    (resource, table) => [resource.name, ...resource.renamedFrom].some((name) => table.formerly.includes(name)),
  ];
}

/** The relations that go through a link table, each with the resource that has it. */
export function relationsThrough(model: Model, link: Resource): { resource: Resource; name: string }[] {
  return model.resources.flatMap((resource) =>
    [...resource.relations.values()]
      .filter(({ join }) => join.kind === 'link' && join.through === link)
      .map(({ name }) => ({ resource, name })),
  );
}

function formerNames({ contract }: Model, resource: Resource, relation: string): string[] {
  return [resource.name, ...resource.aliases].flatMap((alias) => {
    const schema = contract.schemas.get(alias);
    const property = propertiesOf(schema).get(relation) ?? schema?.unshown.get(relation);
    return property ? textsOf(hintValue(property.fieldHints, 'x-renamed-from')) : [];
  });
}

/** A link table is named after the two that it joins, so it follows when either is renamed. */
function linkTests(
  model: Model,
  tables: ReadonlyMap<Resource, StoredTable>,
  stored: readonly StoredTable[],
): Test<Resource, StoredTable>[] {
  const endsOf = (link: Resource): Resource[] =>
    [...link.fields.values()].flatMap((one) => one.reference?.target ?? []);
  const joins: Test<Resource, StoredTable> = (link, table) => {
    const wanted = endsOf(link).map((end) => tables.get(end)?.id);
    const held = table.columns.flatMap(({ references }) => references?.table ?? []);
    return wanted.toSorted().join() === held.toSorted().join();
  };
  const servesRelation: Test<Resource, StoredTable> = (link, table) =>
    relationsThrough(model, link).some(({ resource, name }) =>
      [name, ...formerNames(model, resource, name)].some((one) =>
        table.links?.includes(`${tables.get(resource)?.id} ${one}`),
      ),
    );
  const hasRenamedEnd = (link: Resource): boolean => endsOf(link).some((end) => tables.get(end)?.name !== end.table);
  const lastWord = (name: string): string | undefined => name.split('_').at(-1);
  return [
    (link, table) => joins(link, table) && link.table === table.name,
    (link, table) => joins(link, table) && servesRelation(link, table),
    (link, table) => joins(link, table) && table.formerly.includes(link.name),
    (link, table) => joins(link, table) && hasRenamedEnd(link) && lastWord(link.table) === lastWord(table.name),
    (link, table) => joins(link, table) && hasRenamedEnd(link) && stored.filter((one) => joins(link, one)).length === 1,
  ];
}

function columnTests(
  resource: Resource,
  table: StoredTable,
  tables: ReadonlyMap<Resource, StoredTable>,
  earlier: StoredTable | undefined,
): Test<Field, StoredColumn>[] {
  const refersAlike: Test<Field, StoredColumn> = ({ reference }, { references }) =>
    reference ? tables.get(reference.target)?.id === references?.table : !references;
  if (resource.isLink) return [refersAlike];
  const hasTaken = (field: Field, name: string): boolean =>
    table.columns.some((column) => column.field === field.name && column.formerly.includes(name));
  /** A reference that no schema shows is named after its target, and follows it through a rename. */
  const followsTarget: Test<Field, StoredColumn> = (field, column) => {
    const target = field.reference && tables.get(field.reference.target);
    const named = (name: string | null): string => plain(name ?? '').replace(/id$/, '');
    return (
      target !== undefined &&
      refersAlike(field, column) &&
      isCalled(target, named(column.field)) &&
      [field.reference?.target.name, field.reference?.target.collection].some(
        (name) => noun(name ?? '') === noun(named(field.name)),
      )
    );
  };
  return [
    (field, { id }) =>
      earlier?.columns.some((one) => one.id === id && !one.hidden && one.field === field.name) ?? false,
    (field, column) => field.renamedFrom.some((name) => column.field === name && !hasTaken(field, name)),
    (field, column) => field.name === column.field,
    (field, column) => field.column === column.name,
    (field, column) => [field.name, ...field.renamedFrom].some((name) => column.formerly.includes(name)),
    followsTarget,
  ];
}
