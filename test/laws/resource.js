export const newResource = (name) => ({
  name,
  noun: name.toLowerCase(),
  key: 'id',
  fields: {
    id: { type: 'integer', readOnly: true },
    title: { type: 'string', minLength: 1, maxLength: 12 },
    rank: { type: ['integer', 'null'], minimum: 0, maximum: 4 },
    note: { type: 'string', maxLength: 12 },
  },
  required: ['title'],
  /** Fields that are not nullable, and that a PATCH clears with null. */
  clearable: [],
  /** Keywords on the whole record, such as `if` and `oneOf`. */
  conditions: {},
  /** The schema's `x-` keys. */
  keys: {},
  /** For each of its `x-rules`, a function that says the same. */
  rules: [],
  /** For each computed field, the field that it `reads` and how to `compute` it from that value and the caller. */
  computed: {},
  /** For each field with an `x-initial`, a function that gives it from the caller. */
  initials: {},
  /** What the operations for list, get, create, update and delete ask: a `role`, a `scope` or a `condition`. */
  guards: {},
  /** Each `{ if }` that may stand on the resource, its fields or its operations. */
  policies: [],
  /** The parameters that filter its lists, and the paths that may sort them: see queries.js. */
  filters: [],
  sorts: [],
  /** Its routes beyond plain CRUD. Each states its `operation`, and may have `keys`, `parameters` and a `body` schema. */
  extras: [],
  relations: [],
});

/** The schema of the field that this one is worked out from, or else its own. What no view shows has no rules. */
export const sourceOf = ({ fields, computed }, name) => fields[computed[name]?.reads ?? name] ?? {};
