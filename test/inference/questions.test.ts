import { inferred } from '../model/inferred.js';
import { crudLines } from '../support/callers.js';

/* Where there are two readings, neither is taken, and no hint makes up a value. */

const POTS = 'Pot {id~:int title code is_fired:bool fired_at:datetime made_at:datetime}\nPOST /pots Pot -> 201 Pot';
const listing = async (parameters) =>
  (await inferred(`${POTS}\nGET /pots?${parameters} -> [Pot]`)).plan('GET /pots').builtin;

test('a path under a parent with two references asks which', async () => {
  const model = await inferred(`
    Port {id~:int name}
    Trip {id~:int from_id!:int(x-references: Port) to_id!:int(x-references: Port)}
    ${crudLines('/ports', 'Port')}
    ${crudLines('/trips', 'Trip')}
    GET /ports/{id:int}/trips -> [Trip]
  `);
  expect(model.hints('GET /ports/{id}/trips')).toEqual([
    expect.stringContaining('via: from_id'),
    expect.stringContaining('via: to_id'),
  ]);
});

test('a POST that may start work asks whether it is a create', async () => {
  const model = await inferred(`
    Run {id~:int target}
    POST /runs Run -> 202 Run (summary: Trigger a run now)
    GET /runs/{id:int} -> Run
  `);
  expect(model.hints('POST /runs')).toEqual(['x-operation: Run.create', 'x-operation: custom']);
});

test.each([
  ['Container code', 'eq'],
  ['Code that contains this text', 'contains'],
  ['Exact code, not a partial match', 'eq'],
])('the description "%s" makes a filter %s', async (description, operator) => {
  const { listing: read, quotes } = await listing(`code(description: "${description}")`);
  expect(read.filters).toMatchObject([{ operator }]);
  expect(quotes).toEqual(operator === 'eq' ? [] : [expect.stringContaining(description)]);
});

test.each([
  ['Must be greater than zero', 1],
  ['Zero-based page index', 0],
])('the description "%s" starts the pages at %i', async (description, first) => {
  expect((await listing(`page:int(description: "${description}")`)).listing.firstPage).toBe(first);
});

test.each([
  ['only_fired:bool', ['{ field: is_fired, op: eq }']],
  ['kiln_fired_gt:datetime', ['{ field: fired_at, op: gt }']],
  ['is_archived:bool', ['{ field: FIELD, op: OPERATOR }']],
  ['pretty:bool', ['{ op: ignore }']],
])('the choices for the parameter %s are %j', async (parameter, uses) => {
  const [{ fix }] = (await listing(parameter)).unsupported;
  expect(fix).toMatchObject({ isOpen: true, lines: uses.map((use) => `x-filter: ${use}`) });
});

test('no hint says to ignore what may change a write', async () => {
  const model = await inferred(`${POTS}\nDELETE /pots/{id:int}?dry_run:bool -> 204`);
  expect(model.plan('DELETE /pots/{id}').builtin.unsupported).toMatchObject([{ fix: undefined }]);
});

test.each(['batch!:int', 'maker!', 'access_code!'])('no hint makes up a value for %s', async (property) => {
  const model = await inferred(`Pot {id!:int title ${property}}\nPOST /pots {title} -> 201 Pot\nGET /pots -> [Pot]`);
  const [{ isOpen, lines }] = model.plan('POST /pots').unserved.fixes;
  expect([isOpen, lines[0]]).toEqual([true, 'default: VALUE']);
});

test('what a response has and nothing fills is listed', async () => {
  const model = await inferred('Pot {id!:int title score:int}\nPOST /pots {title} -> 201 Pot\nGET /pots -> [Pot]');
  expect(model.plan('GET /pots').builtin.neverFilled).toEqual(['score']);
});
