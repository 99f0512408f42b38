import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import {
  BaseResolver,
  detectSpec,
  findConfig,
  isAbsoluteUrl,
  lintConfig,
  lintDocument,
  loadConfig,
  Source,
  type Config,
  type Document,
  type NormalizedProblem,
} from '@redocly/openapi-core';
import { errorText, UserError } from '../errors.js';
import { objectOf, valueAt, type Json } from '../values/json.js';
import { stepsOf } from '../values/pointer.js';
import { decodeFile, listInWords } from '../values/text.js';
import { bundleInPlace, failAt, readDocument } from './files.js';
import { applyOverlay } from './overlay.js';
import { below, Findings, located, placeOf, type Place } from './place.js';

/*
 * Redocly's rules, run on a contract. This loads the whole of Redocly's core, so only `specbound lint` imports it.
 */

export interface LintFinding {
  readonly severity: 'error' | 'warning';
  /** `openapi.yaml:12: message` */
  readonly text: string;
}

/** Reads files as the engine does, in any encoding that it takes, and fetches nothing. */
class OfflineResolver extends BaseResolver {
  readonly documents = new Map<string, Json>();

  override loadExternalRef(reference: string): Promise<Source> {
    if (isAbsoluteUrl(reference)) return Promise.reject(new UserError(`${reference} is remote, and is never fetched.`));
    return Promise.resolve(new Source(reference, ''));
  }

  override parseDocument({ absoluteRef }: Source): Document<Json> {
    const isProse = /\.(md|txt)$/i.test(absoluteRef);
    const document = isProse ? readProse(absoluteRef) : readDocument(absoluteRef);
    this.documents.set(absoluteRef, document.parsed);
    return document;
  }
}

function readProse(file: string): Document<Json> {
  const text = decodeFile(readFileSync(file)) ?? '';
  return { source: new Source(file, text), parsed: text };
}

/** What Redocly finds in a contract with its overlays applied. Throws a `UserError` for what it cannot lint at all. */
export async function redoclyFindings(file: string, overlays: readonly string[] = []): Promise<LintFinding[]> {
  const resolver = new OfflineResolver();
  const config = await configFor(file, resolver);
  const configProblems = await problemsInConfig(config, resolver);

  const document = resolver.parseDocument(new Source(file, ''));
  resolver.cache.set(file, Promise.resolve(document));
  requireKnownVersion(document);
  if (overlays.length > 0) await applyOverlays(document, overlays);

  const problems = await lintDocument({ document, config, externalRefResolver: resolver }).catch((error: unknown) =>
    failAt(file, '#', `Redocly cannot lint this: ${errorText(error)}`),
  );
  return [...configProblems, ...problems].flatMap((problem): LintFinding[] => {
    const place = writtenAt(problem, resolver.documents);
    if (isIgnored(problem, place, config)) return [];
    return [{ severity: problem.severity === 'error' ? 'error' : 'warning', text: located(place, describe(problem)) }];
  });
}

/** The redocly.yaml in the working folder, or else beside the contract. With neither, the recommended rules. */
async function configFor(file: string, resolver: OfflineResolver): Promise<Config> {
  const configPath = findConfig(process.cwd()) ?? findConfig(dirname(file));
  const config = await loadConfig({ configPath, externalRefResolver: resolver }).catch((error: unknown) => {
    if (configPath === undefined || error instanceof UserError) throw error;
    return failAt(configPath, '#', stripVTControlCharacters(errorText(error)));
  });
  if (configPath === undefined) return config;

  const apis = Object.entries(config.resolvedConfig.apis ?? {});
  const [alias] = apis.find(([, { root = '' }]) => resolve(dirname(configPath), root) === file) ?? [];
  return config.forAlias(alias);
}

/** An unknown key is a warning, as on Redocly's command line. Rules that could not be read are an error. */
async function problemsInConfig(config: Config, resolver: OfflineResolver): Promise<NormalizedProblem[]> {
  if (!config.document) return [];
  const problems = await lintConfig({ config, externalRefResolver: resolver });
  return problems.map((one) => (one.ruleId === 'configuration struct' ? { ...one, severity: 'warn' } : one));
}

/** The engine takes `openapi: 3.1` and `swagger: 2.0`, which YAML reads as numbers. Redocly does not. */
function requireKnownVersion({ source, parsed }: Document<Json>): void {
  try {
    detectSpec(parsed);
  } catch {
    const pointer = objectOf(parsed).swagger === undefined ? '#/openapi' : '#/swagger';
    failAt(source.absoluteRef, pointer, `Redocly needs a version such as "openapi: 3.1.0" or "swagger: '2.0'".`);
  }
}

/** An overlay's targets are in the bundled document, so that is what is linted. */
async function applyOverlays({ source, parsed }: Document<Json>, overlays: readonly string[]): Promise<void> {
  const findings = new Findings();
  await bundleInPlace(source, objectOf(parsed), findings);
  for (const overlay of overlays) applyOverlay(objectOf(parsed), resolve(overlay), findings);
  findings.settle();
}

/** Where the subject of a problem was written, before bundling or an overlay moved it. */
function writtenAt({ location: [location] }: NormalizedProblem, documents: ReadonlyMap<string, Json>): Place {
  const file = location?.source.absoluteRef ?? '';
  let place: Place = { file, pointer: '#' };
  let value = documents.get(file);

  for (const step of stepsOf(location?.pointer ?? '#')) {
    const member = valueAt(value, [step]);
    place = rememberedPlace(member) ?? rememberedPlace(value, step) ?? below(place, step);
    value = member;
  }
  return place;
}

function rememberedPlace(value: Json | undefined, key?: string): Place | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const place = placeOf(value, key);
  return place.file === '' ? undefined : place;
}

/** The ignore file names places as they were written. */
function isIgnored(problem: NormalizedProblem, { file, pointer }: Place, config: Config): boolean {
  const asWritten = { ...problem, location: [{ source: new Source(file, ''), pointer }] };
  return config.addProblemToIgnore(asWritten).ignored === true;
}

function describe({ message, suggest, ruleId }: NormalizedProblem): string {
  const suggestion = suggest.length > 0 ? ` Did you mean ${listInWords(suggest, 'or')}?` : '';
  return `${stripVTControlCharacters(message).trim()}${suggestion} [${ruleId}]`;
}
