import fc from 'fast-check';
import { sketch } from '../support/sketch.js';
import { inferred, layoutOf } from './inferred.js';

const BASE = `
  TodoList {id!:int name! items:[TodoItem] tags:[Tag]}
  NewTodoList {name! tags:[Tag]}
  TodoItem {_id!:uuid text! dueAt:datetime owner:Person}
  Tag {id:int label}
  Person {id!:int fullName!}
  POST /lists NewTodoList -> 201
  DELETE /lists/{listId:int} -> 204
  POST /lists/{listId:int}/items {text! ownerId:int} -> 201 TodoItem
  POST /tags Tag -> 201 Tag
  POST /people {full_name!} -> 201 Person
  GET /people/{personId:int} -> Person`;
const ADDITIONS = [
  'GET /lists?limit:int -> {data:[TodoList] total:int}',
  'GET /lists/{listId:int} -> TodoList',
  'GET /items -> [TodoItem]',
  'PATCH /items/{id:uuid} {text rank:int} -> TodoItem',
  'GET /v2/lists/{id:int}/items -> [{_id:uuid text}]',
  'GET /tag/{tagId:int} -> Tag',
  'GET /tags/by-label/{label} -> Tag',
  'PUT /people/{personId:int}/tags/{tagId:int} -> 204',
  'POST /people/{personId:int}/items {weight!:int} -> 201 {id:int weight:int}',
  'GET /people/summary -> {count:int}',
  'POST /lists/{listId:int}/archive -> 204',
  'POST /notes {text personId:int} -> 201 {id:int text}',
];
const RUNS = { seed: 5, numRuns: 12 };

function shuffled(value, next) {
  if (Array.isArray(value)) return value.map((item) => shuffled(item, next));
  if (typeof value !== 'object' || value === null) return value;
  const members = Object.entries(value).map(([key, member]) => [next(), key, shuffled(member, next)]);
  return Object.fromEntries(members.sort(([a], [b]) => a - b).map(([, key, member]) => [key, member]));
}

const decisions = (model) => ({
  layout: layoutOf(model),
  keys: model.resources.map(({ name, key }) => [name, key.field.name, key.generate]),
  plans: model.plans.map(({ builtin, unserved }) => [
    builtin?.scope.resource.name,
    builtin?.action.name,
    unserved === undefined,
  ]),
});

test('the order of a document decides nothing', async () => {
  const property = fc.asyncProperty(
    fc.subarray(ADDITIONS),
    fc.infiniteStream(fc.noBias(fc.nat())),
    async (more, numbers) => {
      const document = sketch([BASE, ...more].join('\n'));
      const other = shuffled(document, () => numbers.next().value);
      expect(decisions(await inferred(other))).toEqual(decisions(await inferred(document)));
    },
  );
  await fc.assert(property, RUNS);
});

test('an added operation renames no table and no column', async () => {
  const property = fc.asyncProperty(fc.shuffledSubarray(ADDITIONS, { minLength: 1 }), async ([added, ...more]) => {
    const before = layoutOf(await inferred([BASE, ...more].join('\n')));
    const after = layoutOf(await inferred([BASE, ...more, added].join('\n')));
    for (const [table, columns] of Object.entries(before))
      expect({ table, columns: after[table] }).toEqual({ table, columns: expect.arrayContaining(columns) });
  });
  await fc.assert(property, { ...RUNS, numRuns: 24 });
});
