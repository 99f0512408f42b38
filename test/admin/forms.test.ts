import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { hrefOf, parseAddress } from '../../src/admin/page/address.js';
import { csvOf } from '../../src/admin/page/values/csv.js';
import { withDecimals } from '../../src/admin/page/values/display.js';
import { fullBody, patchBody, rebased, typedNumber } from '../../src/admin/page/values/drafts.js';
import { withoutFormulaGuard } from '../../src/values/csv-cells.js';
import { ExactNumber, stringifyJson } from '../../src/values/json.js';

const member = (name, shape, more = {}) => ({ name, label: name, shape, required: false, ...more });
const text = { kind: 'text' };
const place = { kind: 'object', members: [member('city', text), member('street', text)] };
const shape = {
  kind: 'object',
  members: [
    member('id', { kind: 'number' }, { isFixed: true }),
    member('name', text),
    member('note', { kind: 'text', nullable: true }),
    member('place', place),
    member('stops', { kind: 'list', items: place }),
  ],
};
const stored = { id: 1, name: 'a', note: 'b', place: { city: 'c', street: 'd' }, stops: [{ city: 'e' }], total: 3 };

test.each([
  ['9223372036854775807', '9223372036854775807'],
  ['0.1000000000000000000001', '0.1000000000000000000001'],
  [' +007.50 ', '7.5'],
  ['-.5', '-0.5'],
  ['0', '0'],
  ['1e3', '1000'],
  ['1,5', '"1,5"'],
  ['-', '"-"'],
  ['0x10', '"0x10"'],
])('the typed number %j is sent as %s', (typed, sent) => {
  expect(stringifyJson(typedNumber(typed))).toBe(sent);
});

test('decimal places are added and never taken away', () => {
  expect(['7', '-7.5', '7.125', '1e21'].map((one) => withDecimals(one, 2))).toEqual(['7.00', '-7.50', '7.125', '1e21']);
});

test.each([
  ['nothing', {}, {}],
  ['one field', { name: 'z' }, { name: 'z' }],
  ['a blank input', { name: undefined, note: undefined }, { name: '', note: null }],
  ['a part of an object', { place: { city: 'z', street: 'd' } }, { place: { city: 'z' } }],
  ['a list, whole', { stops: [{ city: 'e' }, { street: 'z' }] }, { stops: [{ city: 'e' }, { street: 'z' }] }],
])('a patch holds only what changed: %s', (_, edits, expected) => {
  expect(patchBody(shape, { ...stored, ...edits }, stored)).toStrictEqual(expected);
});

test('a patch repeats what its schema requires', () => {
  const strict = { kind: 'object', members: [member('name', text, { required: true }), member('note', text)] };
  expect(patchBody(strict, { ...stored, note: 'z' }, stored)).toStrictEqual({ name: 'a', note: 'z' });
});

test('a whole body has undeclared members only where the schema lets them in', () => {
  const { id, total, ...writable } = stored;
  expect(fullBody(shape, { id, total, ...writable })).toStrictEqual(writable);
  expect(fullBody({ ...shape, isOpen: true }, stored)).toStrictEqual({ ...writable, total });
});

test("edits are made again on top of someone else's", () => {
  const mine = { ...stored, name: 'mine', place: { city: 'mine', street: 'd' } };
  const theirs = { ...stored, name: 'theirs', note: 'theirs', place: { city: 'c', street: 'theirs' } };
  expect(rebased(stored, mine, theirs)).toEqual({ ...theirs, name: 'mine', place: { city: 'mine', street: 'theirs' } });
});

const awkward = fc.string({ unit: fc.constantFrom(...`=+-@＝'" ,;\t\r\n/?#%&aé1`) });

test('CSV keeps any text, and starts no cell as a formula', () => {
  const property = fc.property(awkward, awkward, (name, value) => {
    const cells = parse(csvOf([name], [{ [name]: value }]), { bom: true }).flat();
    expect(cells.filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
    expect(cells.map(withoutFormulaGuard)).toEqual([name, value]);
  });
  fc.assert(property, { seed: 8 });
});

test('CSV has exact numbers, nested values as JSON, and null apart from empty text', () => {
  const record = { a: new ExactNumber('-9007199254740993'), b: ['x'], c: null, d: '' };
  expect(csvOf(['a'], [record])).toBe('\uFEFFa,b,c,d\r\n-9007199254740993,"[""x""]",,""\r\n');
});

test('an address survives any key and any search', () => {
  const property = fc.property(awkward.filter(Boolean), awkward, (key, search) => {
    const query = { search, filters: new Map([[key, search]]), sort: { field: 'price', descending: true } };
    const address = { steps: ['parties', key, 'gifts'], query, onward: ['tags'] };
    expect(parseAddress(new URL(hrefOf(address), 'http://localhost').hash)).toEqual(address);
  });
  fc.assert(property, { seed: 8 });
});
