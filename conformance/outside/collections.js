import { plain } from '../records.js';
import { flat } from '../schema.js';

/*
 * What the paths of a contract say by themselves: where records are made, read, changed and deleted.
 */

/** A path without the names of its parameters, so that two spellings of it are equal. */
export const shapeOf = ({ path }) => path.replace(/\{.*?\}/g, '{}').replace(/\/$/, '');
export const parametersOf = ({ path }) => [...path.matchAll(/\{(.+?)\}/g)].map(([, name]) => name);
export const pathOf = (operation, keys) =>
  Object.fromEntries(parametersOf(operation).map((name, i) => [name, keys[i]]));
export const schemaInPath = ({ pathParameters }, name) => pathParameters.find((one) => one.name === name)?.schema;
export const lastWordOf = (shape) => shape.split('/').at(-1);

/** A noun without its number: the same for `shelf` and `shelves`, and for `category` and `categories`. */
export const stemOf = (word) => plain(word).replace(/(ies|ves|ses|es|fe|se|[sefy])$/, '');

const takesObject = (operation) => flat(operation?.body?.schema).types.includes('object');

/** With these keys an author says that an operation is not what its path suggests. */
const isRestated = ({ written }) => ['x-operation', 'x-where', 'x-set'].some((key) => key in written);

/** Whether a name is that of a field, alone or after the record's noun: `code` or `stopCode`. */
export function namesField(name, field, noun) {
  const before = plain(name).slice(0, -plain(field).length);
  return plain(name).endsWith(plain(field)) && (before === '' || before === 'parent' || stemOf(before) === noun);
}

/** Whether an operation makes a record at `shape`. A POST with no sign of that may be an action or a search. */
function isCreate(operation, shape, at) {
  const { method, responses } = operation;
  const endsInKey = shapeOf(operation) !== shape;
  if (!takesObject(operation) || shape.endsWith('{}')) return false;
  if (method === 'PUT') return endsInKey && !at('POST', shape);
  if (method !== 'POST') return false;
  return responses.has('201') || (!endsInKey && (shape.endsWith('s') || at('GET', `${shape}/{}`) !== undefined));
}

export function collectionsOf(all) {
  const operations = all.filter((operation) => !isRestated(operation));
  const at = (method, shape) => operations.find((one) => one.method === method && shapeOf(one) === shape);
  return operations.flatMap((create) => {
    const shape = shapeOf(create).replace(/\/\{\}$/, '');
    if (!isCreate(create, shape, at)) return [];

    const item = `${shape}/{}`;
    return {
      shape,
      noun: stemOf(lastWordOf(shape)),
      create,
      list: at('GET', shape),
      read: at('GET', item),
      changes: ['PUT', 'PATCH'].map((method) => at(method, item)).filter(takesObject),
      remove: at('DELETE', item),
      gets: operations.filter(({ method }) => method === 'GET'),
    };
  });
}
