import { hintValue } from '../../../contract/hints.js';
import { bodyOf, jsonSchemaOf, usualSuccessOf } from '../../../contract/messages.js';
import type { Operation, Schema } from '../../../contract/types.js';
import { textsOf } from '../../../values/json.js';
import { plural } from '../../../values/names.js';
import { stemOf } from '../names.js';
import { findRecord, findRecords } from './envelopes.js';
import { NO_CONTEXT, parseRoute, type ParsedRoute, type PathContext } from './routes.js';

/** The records that an operation takes or gives. */
function recordsOf({ operation }: ParsedRoute, subject: string): Schema[] {
  const [body, response] = [bodyOf(operation)?.schema, jsonSchemaOf(usualSuccessOf(operation))];
  const found = [findRecord(response, subject), findRecords(response, subject), findRecord(body, subject)];
  return found.flatMap((one) => one?.schema ?? []);
}

export function pathContextOf(operations: readonly Operation[]): PathContext {
  const routes = operations.map((operation) => parseRoute(operation, NO_CONTEXT));
  const compound = routes.flatMap((route) => {
    const subject = [...route.parents, route.subject].findLast((step) => step.noun !== '')?.noun ?? '';
    const hasParts = ({ hints }: Schema): boolean => textsOf(hintValue(hints, 'x-key')).length > 1;
    return recordsOf(route, subject).some(hasParts) ? subject : [];
  });
  return { compound: new Set(compound), root: rootOf(routes) };
}

/** A POST to `/` and a GET of `/{id}` that give the same schema are a collection of that name. */
function rootOf(routes: readonly ParsedRoute[]): string | undefined {
  const bare = routes.filter(
    ({ subject, parents, prefix }) => subject.noun === '' && parents.length + prefix.length === 0,
  );
  const stemsOf = (route: ParsedRoute): string[] =>
    recordsOf(route, '').flatMap(({ name }) => (name === undefined ? [] : stemOf(name).join('_')));

  const [read] = bare
    .filter(({ operation, subject }) => operation.method === 'get' && subject.parameter)
    .flatMap(stemsOf);
  const listed = bare.filter(({ subject }) => !subject.parameter).flatMap(stemsOf);
  return read !== undefined && listed.includes(read) ? plural(read) : undefined;
}
