import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { errorText, UserError } from '../errors.js';
import { isObject, objectOf, textOf, toJson, valueAt, type Json, type JsonObject } from '../values/json.js';
import { stepsOf } from '../values/pointer.js';
import { decodeFile, percentDecoded } from '../values/text.js';
import { Findings, located, placeOf, rememberPlaces, shownPath, type Place } from './place.js';
import {
  BaseResolver,
  bundleOas,
  createEmptyRedoclyConfig,
  parseYaml,
  Source,
  type Document,
  type SourceFile,
} from './redocly.js';

/*
 * A contract's files: reading them, bundling them into one document, and following a `$ref` in it.
 */

const IS_TEXT = /\.(md|txt)$/i;

/** Reads a YAML or JSON file, and remembers where each of its parts stands. */
export function readDocument(file: string): { source: SourceFile; parsed: Json } {
  const source = new Source(file, readText(file));
  try {
    const parsed = toJson(parseYaml(source.body)) ?? null;
    rememberPlaces(parsed, { file, pointer: '#' });
    return { source, parsed };
  } catch (error) {
    const [, cause, line = '1'] = /^(.*?)(?: \((\d+):\d+\))?$/m.exec(errorText(error)) ?? [];
    throw new UserError(`${shownPath(file)}:${line}: This is not valid YAML or JSON: ${cause}`);
  }
}

function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const causes: Record<string, string> = { ENOENT: 'There is no such file', EISDIR: 'This is a folder, not a file' };
    throw new UserError(`${shownPath(file)}: ${causes[errorText(error, 'code')] ?? errorText(error)}`);
  }

  const text = decodeFile(bytes);
  if (text !== undefined) return text;
  const line = bytes.toString().split('\uFFFD')[0]?.split('\n').length;
  throw new UserError(`${shownPath(file)}:${line}: This text is neither UTF-8 nor UTF-16. Save the file as UTF-8.`);
}

/** Resolves references to local files, and to nothing else. */
class LocalResolver extends BaseResolver {
  readonly files = new Set<string>();

  override loadExternalRef(reference: string): Promise<SourceFile> {
    if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(reference)) {
      return Promise.reject(
        new UserError(`${reference} is remote, and is never fetched. Save it beside the contract.`),
      );
    }
    this.files.add(reference);
    return Promise.resolve(new Source(reference, ''));
  }

  override parseDocument({ absoluteRef }: SourceFile): Document {
    const isText = IS_TEXT.test(absoluteRef);
    return isText ? { source: new Source(absoluteRef, ''), parsed: readText(absoluteRef) } : readDocument(absoluteRef);
  }
}

/** Pulls every file that a document refers to into it. Gives the files that it read. */
export async function bundleInPlace(source: SourceFile, document: JsonObject, findings: Findings): Promise<string[]> {
  const resolver = new LocalResolver();
  const doc = { source, parsed: document };
  resolver.cache.set(source.absoluteRef, Promise.resolve(doc));

  const config = createEmptyRedoclyConfig();
  const { problems } = await bundleOas({ doc, config, externalRefResolver: resolver }).catch((error: unknown) => {
    // The bundler gives up on a ring of references, and does not say where it is.
    const ring = /circular/.test(errorText(error)) ? findRing([source.absoluteRef, ...resolver.files]) : undefined;
    throw ring ? new UserError(located(ring, 'This $ref leads back to itself.')) : error;
  });

  for (const { severity, message, location } of problems) {
    const place = { file: location[0]?.source.absoluteRef ?? source.absoluteRef, pointer: location[0]?.pointer ?? '#' };
    if (severity !== 'error') continue;
    if (/\/(examples?|externalValue)(\/|$)/.test(place.pointer)) findings.warn(place, 'This example cannot be read.');
    else findings.error({ ...place, pointer: `${place.pointer}/$ref` }, unresolved(message, place));
  }
  return [...resolver.files];
}

/** The place of a `$ref` that leads to nothing but itself. */
function findRing(files: readonly string[]): Place | undefined {
  const documents = new Map(
    files.filter((file) => !IS_TEXT.test(file)).map((file) => [file, readDocument(file).parsed]),
  );
  const targetOf = (object: JsonObject): JsonObject => {
    const [path = '', pointer = ''] = textOf(object.$ref)?.split('#') ?? [];
    const { file } = placeOf(object);
    return objectOf(atPointer(documents.get(path ? resolve(dirname(file), path) : file) ?? null, pointer));
  };

  const values = new Set<Json | undefined>(documents.values());
  for (const value of values) {
    if (Array.isArray(value) || isObject(value)) for (const member of Object.values(value)) values.add(member);

    const chain = new Set<JsonObject>();
    for (let at = objectOf(value); typeof at.$ref === 'string'; at = targetOf(at)) {
      if (chain.has(at)) return placeOf(at, '$ref');
      chain.add(at);
    }
  }
  return undefined;
}

function unresolved(message: string, { file, pointer }: { file: string; pointer: string }): string {
  const cause = message.replace(/^Can't resolve \$ref:? ?/, '');
  if (cause) return `This $ref cannot be followed: ${cause}`;
  const reference = objectOf(atPointer(readDocument(file).parsed, pointer)).$ref;
  return `This $ref points to nothing${typeof reference === 'string' ? `: ${reference}` : '.'}`;
}

/** A pointer in a `$ref` is a part of a URI, and so may be percent-encoded too. */
export function atPointer(document: Json, pointer: string): Json | undefined {
  return valueAt(document, stepsOf(pointer).map(percentDecoded));
}

/** An object with its `$ref` followed, however long the chain. */
export function follow(document: JsonObject, value: Json | undefined): JsonObject {
  let object = objectOf(value);
  const seen = new Set<JsonObject>();
  while (typeof object.$ref === 'string' && !seen.has(object)) {
    seen.add(object);
    object = objectOf(atPointer(document, object.$ref));
  }
  return object;
}

/** Whether a chain of `$ref` never reaches anything else. */
export function leadsRound(document: JsonObject, value: JsonObject): boolean {
  return typeof follow(document, value).$ref === 'string';
}

export function failAt(file: string, pointer: string, message: string): never {
  throw new UserError(located({ file, pointer }, message));
}
