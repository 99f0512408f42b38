import { plain } from '../records.js';
import { flat } from '../schema.js';

/*
 * What the paths of a contract say by themselves: where records are made, read, changed and deleted.
 */

/** A path without the names of its parameters, so that two spellings of it are equal. */
export const shapeOf = ({ path }) => path.replace(/\{.*?\}/g, '{}').replace(/\/$/, '');
export const parametersOf = ({ path }) => [...path.matchAll(/\{(.+?)\}/g)].map(([, name]) => name);
export const lastWordOf = (shape) => shape.split('/').at(-1);

/** A noun without its number: the same for `shelf` and `shelves`, and for `category` and `categories`. */
export const stemOf = (word) => plain(word).replace(/(ies|ves|ses|es|fe|se|[sefy])$/, '');

/** With these keys an author says that an operation is not what its path suggests. */
const isRestated = ({ written }) => ['x-operation', 'x-where', 'x-set'].some((key) => key in written);

/** Whether an operation makes a record at `shape`. A POST with no sign of that may be an action or a search. */
function isCreate(operation, shape, at) {
  if (!flat(operation.body?.schema).types.includes('object') || shape.endsWith('{}')) return false;
  if (operation.method === 'PUT') return shapeOf(operation) !== shape && !at('POST', shape);
  if (operation.method !== 'POST' || shapeOf(operation) !== shape) return false;
  return operation.responses.has('201') || shape.endsWith('s') || at('GET', `${shape}/{}`) !== undefined;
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
      changes: ['PUT', 'PATCH'].flatMap((method) => at(method, item) ?? []),
      remove: at('DELETE', item),
      gets: operations.filter(({ method }) => method === 'GET'),
    };
  });
}

/** The collection whose key each parameter of a path holds, as far as the contract has one. */
export function ownersOf(operation, collections) {
  const parts = shapeOf(operation).split('/{}').slice(0, -1);
  return parts.map((_, index) => collections.find(({ shape }) => shape === parts.slice(0, index + 1).join('/{}')));
}
