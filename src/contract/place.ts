import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { UserError } from '../errors.js';
import { cached } from '../values/cache.js';
import { entriesOf, isObject, toJson, type Json, type JsonObject } from '../values/json.js';
import { pointerTo } from '../values/pointer.js';
import { decodeFile } from '../values/text.js';
import { getLineColLocation, Source, type SourceFile } from './redocly.js';

/** Where something was written. The line is looked up only when a message needs it. */
export interface Place {
  readonly file: string;
  readonly pointer: string;
}

const places = new WeakMap<object, Place>();
const movedKeys = new WeakMap<object, Map<string, Place>>();
const sources = new Map<string, SourceFile>();

export function below(place: Place, key: string | number): Place {
  return { file: place.file, pointer: place.pointer + pointerTo([key]) };
}

/** Remembers where each object in a parsed file stands, so that this survives bundling. */
export function rememberPlaces(value: Json, place: Place): void {
  if (place.pointer === '#') sources.delete(place.file);
  if ((!isObject(value) && !Array.isArray(value)) || places.has(value)) return;
  places.set(value, place);
  const members = Array.isArray(value) ? [...value.entries()] : entriesOf(value);
  for (const [key, member] of members) if (typeof member === 'object') rememberPlaces(member, below(place, key));
}

/** Remembers that one key of an object was written elsewhere, as in an overlay. */
export function rememberKey(object: object, key: string, place: Place): void {
  movedKeys.set(object, (movedKeys.get(object) ?? new Map<string, Place>()).set(key, place));
}

/** Remembers that an object stands for another, as when Swagger is upgraded. */
export function rememberMove(from: object, to: JsonObject): void {
  rememberPlaces(to, placeOf(from));
  for (const [key, place] of movedKeys.get(from) ?? []) rememberKey(to, key, place);
}

/** A copy that is known to stand where its original does. */
export function copyOf(value: Json): Json {
  const copy = toJson(value) ?? null;
  if (typeof value === 'object' && value !== null) rememberPlaces(copy, placeOf(value));
  return copy;
}

export const NOWHERE: Place = { file: '', pointer: '#' };

export function placeOf(object: object, key?: string): Place {
  const place = places.get(object) ?? NOWHERE;
  return key === undefined ? place : (movedKeys.get(object)?.get(key) ?? below(place, key));
}

export function shownPath(file: string): string {
  const near = relative(process.cwd(), file);
  return near.startsWith('..') ? file : near;
}

/** `openapi.yaml:12` */
export function fileAndLine({ file, pointer }: Place): string {
  const source = cached(sources, file, () => new Source(file, decodeFile(readFileSync(file)) ?? ''));
  return `${shownPath(file)}:${getLineColLocation({ source, pointer, reportOnKey: true }).start.line}`;
}

/** `openapi.yaml:12: message` */
export function located(place: Place, message: string): string {
  return place.file ? `${fileAndLine(place)}: ${message}` : message;
}

/** A contract that cannot be served. */
export class ContractError extends UserError {
  constructor(
    message: string,
    /** Where its faults are. */
    readonly places: readonly Place[],
  ) {
    super(message);
  }
}

interface Finding {
  readonly place: Place;
  readonly message: string;
}

const linesOf = (findings: readonly Finding[]): string[] => [
  ...new Set(findings.map(({ place, message }) => located(place, message))),
];

/** Gathers what is wrong with a contract, so that all of it is reported at once. */
export class Findings {
  readonly #errors: Finding[] = [];
  readonly #warnings: Finding[] = [];

  error(place: Place, message: string): void {
    this.#errors.push({ place, message });
  }

  warn(place: Place, message: string): void {
    this.#warnings.push({ place, message });
  }

  /** Throws if there was an error, and gives the warnings otherwise. */
  settle(): string[] {
    const places = this.#errors.map(({ place }) => place);
    if (places.length > 0) throw new ContractError(linesOf(this.#errors).join('\n'), places);
    return linesOf(this.#warnings);
  }
}
