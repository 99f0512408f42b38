import { HttpError } from '../../src/index.js';
import { BEARER, callersOf, crudLines } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* Hooks around each write, and what a handler can ask of `resources`. */

const BOXES = `
  Box {id~:int name! tools:[Tool] marks:[string]}
  Tool {id~:int box_id:int(x-on-delete: cascade) name! kind weight:int checked~:bool=false}
  Entry {id~:int text}
  ${crudLines('/boxes', 'Box')}
  ${crudLines('/tools', 'Tool')}
  GET /entries -> [Entry]
  POST /many [Tool] -> 201 [Tool] (x-operation: Tool.createMany)
  POST /run #run -> object (x-operation: custom)
`;

const logging =
  (event) =>
  async ({ record, caller, system }) => {
    await system.Entry.create({ text: `${event} ${record.name} by ${caller?.id}` });
    if (record.name === 'bomb') throw new HttpError(409, 'No bombs');
  };

const hooks = {
  Tool: {
    beforeCreate: ({ record }) => (record.name === 'heavy' ? { weight: 'much' } : { kind: record.kind ?? 'plain' }),
    beforeUpdate: ({ record, old }) => ({ checked: record.name !== old.name }),
    afterCreate: logging('made'),
    afterUpdate: logging('changed'),
    beforeDelete: logging('losing'),
  },
};

describe.each(DATABASES)('on %s', (kind) => {
  let [ann, work] = [];
  const run = async (given) => {
    work = given;
    return (await ann.body('POST /run')).result;
  };
  const entriesOf = async (action) => {
    const { length } = await ann.body('GET /entries');
    await action();
    return (await ann.body('GET /entries')).slice(length).map(({ text }) => text);
  };

  beforeAll(async () => {
    const handlers = { run: async (context) => ({ result: await work(context) }) };
    ({ ann } = await callersOf(await serve(kind, sketch(BOXES, BEARER), { handlers: { default: handlers, hooks } })));
    await ann.body('POST /boxes', { name: 'first' });
  });

  test('hooks run for a nested write, a bulk write and a cascade', async () => {
    expect(await entriesOf(() => ann.body('POST /boxes', { name: 'b', tools: [{ name: 'saw' }] }))).toEqual([
      'made saw by ann',
    ]);
    expect(await entriesOf(() => ann.body('POST /many', [{ box_id: 2, name: 'awl' }]))).toEqual(['made awl by ann']);
    expect(await entriesOf(() => ann.body('DELETE /boxes/2'))).toEqual(['losing saw by ann', 'losing awl by ann']);
  });

  test('hooks run for a handler and for em', async () => {
    const written = await entriesOf(() =>
      run(async ({ resources, em }) => {
        const { id } = await resources.Tool.create({ box_id: 1, name: 'file' });
        const tool = await em.findOneOrFail('Tool', id);
        tool.name = 'rasp';
        await em.flush();
      }),
    );
    expect(written).toEqual(['made file by ann', 'changed rasp by undefined']);
    expect(await ann.body('GET /tools')).toMatchObject([{ name: 'rasp', kind: 'plain', checked: true }]);
  });

  test('a hook that throws undoes all, and what one returns is checked', async () => {
    const tools = [{ name: 'fine' }, { name: 'bomb' }];
    expect(await entriesOf(() => ann('POST /boxes', { name: 'c', tools }).expect(409))).toEqual([]);
    expect((await ann('POST /tools', { box_id: 1, name: 'heavy' })).ok).toBe(false);
    expect(await ann.body('GET /tools')).toHaveLength(1);
  });

  test('a hook adds the child that a rule asks for', async () => {
    const lines = BOXES.replace(
      'marks:[string]}',
      'marks:[string]}(x-rules: [{rule: size(self.tools) > 0, message: Empty}])',
    );
    const afterCreate = ({ record, system }) =>
      record.name === 'full' && system.Tool.create({ box_id: record.id, name: 'a' });
    const api = await serve(kind, sketch(lines), { handlers: { hooks: { Box: { afterCreate } } } });
    expect((await api.create('/boxes', { name: 'full' })).tools).toHaveLength(1);
    await api.post('/boxes').send({ name: 'empty' }).expect(422);
  });

  test('a handler filters across relations, selects, groups and upserts', async () => {
    const tools = [
      { name: 'a', kind: 'x', weight: 1 },
      { name: 'b', kind: 'x', weight: 2 },
      { name: 'c', kind: 'y', weight: 5 },
    ];
    await ann.body('POST /boxes', { name: 'red', tools, marks: ['z', 'a', 'z'] });
    const where = { box: { name: 'red' } };
    const answers = await run(async ({ resources: { Tool, Box } }) => [
      await Tool.list({ where, select: ['name'], sort: '-weight' }),
      await Box.count({ tools: { weight: { gt: 4 } } }),
      await Tool.distinct('kind', where),
      await Box.distinct('marks'),
      await Tool.totals({ where, by: ['kind'], sum: ['weight'] }),
    ]);
    expect(answers).toEqual([
      [{ name: 'c' }, { name: 'b' }, { name: 'a' }],
      1,
      ['x', 'y'],
      ['a', 'z'],
      [
        { group: { kind: 'x' }, count: 2, sum: { weight: 3 } },
        { group: { kind: 'y' }, count: 1, sum: { weight: 5 } },
      ],
    ]);

    const upsert = () => run(({ resources }) => resources.Box.upsert({ name: 'once' }, {}));
    expect(new Set((await Promise.all([upsert(), upsert(), upsert()])).map(({ id }) => id)).size).toBe(1);
  });
});

test('a hook for no resource, or of no such name, stops the start', async () => {
  const start = (given) => serve('sqlite', sketch(BOXES, BEARER), { handlers: { hooks: given } });
  await expect(start({ Tol: { afterCreate() {} } })).rejects.toThrow(/Tol[\s\S]*Tool/);
  await expect(start({ Tool: { afterCreat() {} } })).rejects.toThrow(/afterCreat/);
});
