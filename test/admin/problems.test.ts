import { inputKey, placeProblems } from '../../src/admin/page/api/problems.js';
import { readError } from '../../src/values/errors/read.js';

const member = (name, shape) => ({ name, label: name, shape, required: false });
const line = { kind: 'object', members: [member('count', { kind: 'number' })] };
const shape = {
  kind: 'object',
  members: [
    member('body', { kind: 'text' }),
    member('lines', { kind: 'list', items: line }),
    member('payment', { kind: 'union', branches: [{ label: 'Card', shape: line }] }),
    member('extra', { kind: 'json' }),
  ],
};
const draft = { lines: [{}], payment: {}, extra: { a: 1 } };

/** With no plan, as for the body that a project's formatter gives. */
function problemsIn(error) {
  const { message, problems } = readError({ shapes: [], operations: {} }, 'create', 422, error);
  return problems.length > 0 ? problems : [{ path: [], message }];
}

function placed(error, wrapper = []) {
  const { beside, general } = placeProblems(problemsIn(error), { shape, wrapper }, draft);
  return { beside: Object.fromEntries(beside), general };
}

test.each([
  ['FastAPI', { detail: [{ loc: ['body', 'lines', 0, 'count'], msg: 'Too few', type: 'x', ctx: { ge: 1 } }] }],
  [
    'problem details',
    { title: 'Bad', detail: 'Bad', errors: [{ in: 'body', field: 'lines.0.count', detail: 'Too few' }] },
  ],
  ['JSON:API', { errors: [{ title: 'Bad', detail: 'Too few', source: { pointer: '/lines/0/count' } }] }],
  ['invalid-params', { title: 'Bad', 'invalid-params': [{ name: 'lines[0].count', reason: 'Too few' }] }],
  ['a map of lists', { message: 'Bad', errors: { 'lines.0.count': ['Too few'] } }],
  ['a bare map', { 'lines.0.count': ['Too few'] }],
  ['a map in an error', { error: 'Bad', validations: { 'lines.0.count': 'Too few' } }],
  ['a list of texts', { errors: { body: ['lines.0.count: Too few'] } }],
  ['only a message', { code: 400, message: 'lines.0.count: Too few', path: '/orders' }],
  ['a nested message', { error: { code: 'bad', message: 'lines.0.count: Too few' } }],
  ['plain text', 'lines.0.count: Too few'],
])('an error in the style of %s goes beside its input', (_, error) => {
  expect(placed(error)).toEqual({ beside: { [inputKey(['lines', 0, 'count'])]: 'Too few' }, general: [] });
});

test.each([
  ['a field that is called body', 'body: No', [], ['body'], 'No'],
  ['a field in an envelope', 'data.lines: No', ['data'], ['lines'], 'No'],
  [
    "a field behind a union's tag",
    [{ loc: ['body', 'payment', 'card', 'count'], msg: 'No' }],
    [],
    ['payment', 'count'],
    'No',
  ],
  ['a place inside JSON', 'extra.a: No', [], ['extra'], 'a: No'],
])('finds %s', (_, error, wrapper, path, message) => {
  expect(placed(error, wrapper).beside).toEqual({ [inputKey(path)]: message });
});

test.each([
  [{ detail: 'This event is full' }, 'This event is full'],
  [{ error: { code: 'conflict', message: 'Taken' } }, 'Taken'],
  [{ detail: [{ loc: ['body'], msg: 'Ends too soon' }] }, 'Ends too soon'],
  [{ errors: [{ field: 'owner', message: 'Unknown' }] }, 'owner: Unknown'],
])('what belongs to no input is still shown: %j', (error, message) => {
  expect(placed(error)).toEqual({ beside: {}, general: [message] });
});
