import { integer, list, object, text, things } from '../support/contracts.js';
import { serve } from '../support/serve.js';

const FIELDS = {
  name: text,
  count: integer,
  price: { type: 'number' },
  born: { type: 'string', format: 'date' },
  state: { type: 'string', enum: ['open', 'shut'] },
  tags: list(text),
  lines: list(object({ size: integer })),
  absent: text,
};
const RECORD = {
  name: ' Ça va? ',
  count: 3,
  price: 0.1,
  born: '2000-02-29',
  state: 'open',
  tags: ['a', 'b', 'a'],
  lines: [{ size: 1 }, { size: 4 }],
};
const computing = (source, schema = {}) => ({ ...schema, readOnly: true, 'x-computed': source });

const CASES = [
  ['6.626e-34 / 2', 3.313e-34],
  ['[self.absent, "b"].all(x, x < "a")', false],
  ['[self.absent, "b"].exists(x, x > "a")', true],
  ["{1: 'a', 3: 'b'}[self.count] + string(size({'a': 1})) + string(3 in {3: 0})", 'b1true'],
  ["'ÉA'.matches('(?i)^éa$') && 'é'.matches(r'^\\p{L}+$')", true],
  ["int(timestamp('1970-01-01T00:01:00Z'))", 60],
  ["string(duration('90m'))", '5400s'],
  ["timestamp('2030-03-10T23:30:00Z').getHours('+02:00')", 1],
  ["timestamp('2030-07-01T23:30:00Z').getDayOfYear('Europe/Berlin')", 182],
  ['self.count * self.price', 0.3],
  ['self.count / 2', 1.5],
  ['self.count == 3.0 && -self.count < 0', true],
  ['round(2.675, 2)', 2.68],
  ['self.count in [1, 2.5, 3]', true],
  ['sum(self.lines.map(line, line.size)) + size(self.tags)', 8],
  ['self.lines.filter(line, line.size > 1)[0].size', 4],
  ['self.lines.exists_one(line, line.size == 1) && self.lines.all(line, line.size > 0)', true],
  ['self.tags.distinct()', ['a', 'b']],
  ['max(self.lines.map(line, line.size)) - min(self.count, 2)', 2],
  ['slug(self.name)', 'ca-va'],
  ["self.name.trim().split(' ').size()", 2],
  ['upper(self.name.substring(1, 3)) + string(self.price)', 'ÇA0.1'],
  ["self.name.matches('^ Ç')", true],
  ['self.born.getFullYear()', 2000],
  ["self.born + duration('24h')", '2000-03-01T00:00:00Z'],
  ['self.born < now() && yearsSince(self.born) >= 13', true],
  ["has(self.absent) ? self.absent : 'none'", 'none'],
  ["self.absent.startsWith('a') || true", true],
  ["self.absent + 'x'", null],
  ['self.count / 0', null],
];

describe('expressions', () => {
  let record;
  beforeAll(async () => {
    const computed = Object.fromEntries(CASES.map(([source], i) => [`case${i}`, computing(source)]));
    record = await (await serve('sqlite', things({ ...FIELDS, ...computed }))).create('/things', RECORD);
  });

  test.each(CASES.map((row, i) => [...row, i]))('%s is %j', (_, expected, i) => {
    expect(record[`case${i}`]).toEqual(expected);
  });

  test.each([
    ['self.cuont > 1', /no field "cuont". Did you mean "count"/],
    ['self.lines.all(line, line.sise > 1)', /no field "sise"/],
    ['count > 1', /Write self.count/],
    ['self.count >', /Unexpected/],
    ['self.name > 1', /cannot join text and a number/],
    ["self.born > '2000-01-01'", /timestamp\(/],
    ["self.state == 'closed'", /"closed" is not one of "open", "shut"/],
    ['summ(self.tags) > 1', /no function "summ". Did you mean "sum"/],
    ['self.name.startsWith()', /cannot be called with these arguments/],
    ['self.count + 1', /gives a number, where true or false is needed/],
  ])('the rule %s stops the start, with its file and line', async (rule, message) => {
    const starting = serve('sqlite', things(FIELDS, [], { schema: { 'x-rules': [{ rule }] } }));
    await expect(starting).rejects.toThrow(message);
    await expect(starting).rejects.toThrow(/openapi\.yaml:\d+: /);
  });

  test('a field cannot be computed from itself, or from a password', async () => {
    await expect(serve('sqlite', things({ a: computing('self.b'), b: computing('self.a') }))).rejects.toThrow(
      /computed from itself/,
    );
    await expect(serve('sqlite', things({ password: text, a: computing('self.password') }))).rejects.toThrow(
      /cannot read the password/,
    );
  });
});
