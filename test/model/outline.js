/** All that decides what a model stores and serves, as plain data in which no order of fields counts. */
export function outlineOf({ resources, plans, valueReferences }) {
  const named = (items, outline) =>
    Object.fromEntries([...items].map((item) => [item.name, outline(item)]).sort(([a], [b]) => (a < b ? -1 : 1)));
  const names = (items) => items?.map(({ name }) => name);
  const join = (one) =>
    one.kind === 'link' ? `${one.through.table}.${one.near.name}` : `${one.kind} ${one.field.name}`;
  const schema = ({ types, format, bounds, enum: choices, properties }) => [
    types,
    format,
    bounds,
    choices,
    [...properties.keys()],
  ];
  const match = (one) => one && `${one.parameter.name}=${one.field.name}`;
  const scope = (one) =>
    one && [
      one.resource.name,
      one.matches.map(match),
      one.isCaller,
      one.parent && [join(one.parent.join), scope(one.parent.scope)],
    ];
  const slot = (one) =>
    one && [one.is, one.fact, one.value, [...(one.members ?? [])].map(([name, member]) => [name, slot(member)])];
  const view = (one) =>
    one &&
    named(one.entries, (entry) => [entry.is, entry.field?.name, entry.value, entry.namedBy?.name, view(entry.view)]);
  const response = (one) =>
    one && { status: one.status, body: slot(one.body), view: view(one.view), headers: [...one.headers] };

  const field = (one) => ({
    ...one,
    kind: one.kind.name,
    schema: schema(one.schema),
    reference: one.reference && [one.reference.target.name, one.reference.onDelete],
    initial: one.initial?.source,
    backfill: one.backfill?.source,
    outline: undefined,
    places: one.places !== undefined,
  });
  const resource = (one) => ({
    table: one.table,
    collection: one.collection,
    key: { ...one.key, field: one.key.field.name },
    pathKey: names(one.pathKey),
    fields: named(one.fields.values(), field),
    relations: named(one.relations.values(), (it) => ({
      ...it,
      target: it.target.name,
      join: join(it.join),
      namedBy: it.namedBy?.name,
    })),
    computed: named(one.computed.values(), ({ expression, access }) => [expression.source, access]),
    others: [
      [...one.mappings.keys()].sort(),
      [...one.transient.keys()].sort(),
      one.views.size,
      one.softDelete,
      one.owner?.name,
    ],
    uniques: one.uniques.map(({ fields }) => names(fields).join()).sort(),
    access: [one.access, names(one.guardians?.parents)?.sort(), one.guardians?.tree?.name],
  });
  const listing = ({ filters, sortable, defaultSort, conditions, ...controls }) => ({
    conditions: conditions.map(({ expression }) => expression.source),
    ...Object.fromEntries(Object.entries(controls).map(([name, value]) => [name, value?.name ?? value])),
    filters: filters.map((one) => [one.argument.name, one.operator, names(one.fields)]),
    sorts: [names(sortable).sort(), names(defaultSort.map((key) => key.field))],
  });
  const builtin = (one) => ({
    action: one.action.name,
    scope: scope(one.scope),
    lookup: match(one.lookup),
    input: one.input && [one.input.wrapper, one.input.upload?.field.name],
    response: response(one.response),
    created: response(one.createdResponse),
    listing: one.listing && listing(one.listing),
    file: one.file?.name,
    itemPath: one.itemPath?.template,
    refuses: [
      names(one.unsupported.map(({ argument }) => argument)),
      [...one.refused.keys()].sort(),
      [...one.demanded.keys()].sort(),
    ],
  });

  const title = ({ method, path }) => `${method} ${path}`;
  return {
    resources: named(resources, resource),
    plans: Object.fromEntries(
      plans.map((one) => [title(one.operation), { isServed: !one.unserved, ...(one.builtin && builtin(one.builtin)) }]),
    ),
    nestedReferences: names([...valueReferences.values()]).sort(),
  };
}
