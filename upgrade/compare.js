import { isLosslessNumber, parse, stringify } from 'lossless-json';
import { isSuccess } from './http.js';

const isContainer = (value) => typeof value === 'object' && value !== null && !isLosslessNumber(value);
const shown = (value) => stringify(value)?.slice(0, 120) ?? 'missing';

/**
 * Notes in `differences` each value of `before` that `after` lacks or has changed, and gives the number of values
 * compared. An object may have gained properties. Numbers are compared digit for digit.
 */
function compareValues(before, after, place, differences) {
  const isAlike = isContainer(before) && isContainer(after) && Array.isArray(before) === Array.isArray(after);
  if (!isAlike) {
    if (stringify(before) !== stringify(after))
      differences.push(`${place} was ${shown(before)}, and is ${shown(after)}`);
    return 1;
  }

  if (Array.isArray(before) && before.length !== after.length) {
    differences.push(`${place} had ${before.length} items, and has ${after.length}`);
    return 0;
  }

  let count = 0;
  for (const [name, value] of Object.entries(before))
    count += compareValues(value, after[name], `${place}/${name}`, differences);
  return count;
}

const bodyOf = ({ json, sha256 }) => (json === undefined ? sha256 : parse(json));

/** A file's name may be percent-encoded in more than one way. An ETag is opaque: the script tries the old ones in writes. */
function headersOf({ headers }) {
  const { 'content-disposition': disposition, etag } = headers;
  return {
    ...headers,
    ...(disposition && { 'content-disposition': disposition.replace(/(?<=filename\*=).*/, decodeURIComponent) }),
    ...(etag && { etag: 'given' }),
  };
}

function compareAnswers({ request, isRepeatable, newKey }, before, after, differences) {
  const title = `${request.method} ${request.url.slice(0, 100)}`;
  // A fault of the release need not be kept.
  if (before.status >= 500) return 0;
  if (before.status !== after.status) {
    differences.push(`${title} answered ${before.status}, and answers ${after.status} ${after.json ?? ''}`.trim());
    return 0;
  }
  if (!isSuccess(before)) return 0;

  if (newKey) {
    const key = newKey.path.reduce((value, name) => value?.[name], bodyOf(after));
    if (key === undefined) differences.push(`${title} shows no key`);
    if (newKey.taken.includes(String(key))) differences.push(`${title} took the old key ${key}`);
  }
  if (!isRepeatable) return 0;

  compareValues(headersOf(before), headersOf(after), `${title}: headers`, differences);
  return compareValues(bodyOf(before), bodyOf(after), `${title}: body`, differences);
}

/**
 * Holds what the present code said (`after`) against what the release said of the same data (`before`). `corrected` has
 * the reasons for a 501 that are no difference.
 */
export function compare(script, before, after, corrected = []) {
  const isCorrection = (reason) => corrected.some((one) => one.test(reason));
  const lost = before.served.filter((title) => !after.served.includes(title));
  const withheld = lost.filter((title) => isCorrection(after.reasons[title]));
  const differences = lost
    .filter((title) => !withheld.includes(title))
    .map((title) => `${title} was served, and is not: ${after.reasons[title]}`);

  let exported = 0;
  for (const [name, text] of Object.entries(before.exports))
    exported += compareValues(parse(text), parse(after.exports[name]), `export ${name}`, differences);
  if (before.jobs) exported += compareValues(parse(before.jobs), parse(after.jobs), 'jobs', differences);

  let answered = 0;
  for (const [index, step] of script.steps.entries()) {
    const answer = after.answers[index];
    const isWithheld = answer.status === 501 && isCorrection(answer.json);
    if (!isWithheld) answered += compareAnswers(step, before.answers[index], answer, differences);
  }

  const sizes = script.resources.map((name) => parse(before.exports[name]).length);
  const writes = script.steps.filter(
    ({ request, isRepeatable }, index) => request.method !== 'GET' && !isRepeatable && isSuccess(before.answers[index]),
  );
  return {
    differences,
    withheld,
    records: sizes.reduce((sum, size) => sum + size, 0),
    empty: script.resources.filter((_, index) => sizes[index] === 0),
    exported,
    answered,
    requests: script.steps.length,
    writes: writes.length,
  };
}
