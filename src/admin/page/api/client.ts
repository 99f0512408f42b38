import { readError, type ApiProblem } from '../../../values/errors/read.js';
import { isAbsent, own, parseJson, scalarText, valueAt, type Json, type JsonObject } from '../../../values/json.js';
import type { Arguments, Asked, Description, Resource, ApiOperation, Spot } from '../../description.js';
import type { Encoded } from './bodies.js';
import { credentialsFor } from './credentials.js';
import { blanksOf, type Located } from './paths.js';
import { describeProblem } from './problems.js';

/** What a person has told the page. It lasts as long as the tab. */
export interface Session {
  /** By security scheme. */
  readonly secrets: JsonObject;
  /** What to call whoever has signed in. */
  readonly who?: string;
  /** A script cannot delete an HttpOnly cookie, so after signing out the page stops sending cookies. */
  readonly hasSignedOut?: boolean;
  /** The values of parameters that no record supplies, by name. */
  readonly answers: JsonObject;
}

export class Refusal extends Error {
  constructor(
    /** 0 if no answer came. */
    readonly status: number,
    readonly problems: readonly ApiProblem[],
    /** Undefined where the error's shape has no place for one, so the status must serve as well. */
    readonly code?: string,
  ) {
    super(problems.map(describeProblem).join('; '));
  }

  /** Whether someone else has changed the record. */
  get isStale(): boolean {
    return this.code === 'precondition_failed' || this.status === 412;
  }

  get needsSignIn(): boolean {
    return this.code === 'not_authenticated' || this.status === 401;
  }

  static saying(message: string): Refusal {
    return new Refusal(0, [{ path: [], message }]);
  }

  static from(thrown: unknown): Refusal {
    return thrown instanceof Refusal ? thrown : Refusal.saying(thrown instanceof Error ? thrown.message : 'It failed.');
  }
}

export interface Sending {
  readonly located?: Located;
  readonly arguments?: Arguments;
  readonly body?: Encoded;
  readonly headers?: Record<string, string>;
}

export interface Answer {
  readonly json: Json | undefined;
  readonly headers: Headers;
}

export const valueIn = ({ json, headers }: Answer, spot: Spot | undefined): Json | undefined =>
  spot && ('path' in spot ? valueAt(json, spot.path) : (headers.get(spot.header) ?? undefined));

/** `crypto.randomUUID` is missing where a page is served over plain HTTP. */
const randomUuid = (): string =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    ((crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16).toString(16),
  );

async function jsonOf(response: Response): Promise<Json | undefined> {
  const text = await response.text();
  const type = response.headers.get('Content-Type') ?? '';
  if (text === '' || type.includes('html')) return undefined;
  return type.includes('json') ? parseJson(text) : text;
}

/** Sends the contract's own operations, with the credentials of whoever uses the page. */
export class Client {
  constructor(
    readonly description: Description,
    readonly session: Session,
  ) {}

  resource(name: string): Resource {
    const resource = this.description.resources.find((one) => one.name === name);
    if (!resource) throw new Error(`The service has no resource ${name}`);
    return resource;
  }

  answerTo({ argument, shape, isRandom }: Asked): Json | undefined {
    if (isRandom) return randomUuid();
    return own(this.session.answers, argument.name) ?? shape.default ?? shape.choices?.[0];
  }

  async send(route: ApiOperation, sending: Sending = {}): Promise<Answer> {
    const response = await this.fetch(route, sending);
    return { json: await jsonOf(response), headers: response.headers };
  }

  async fetch(route: ApiOperation, sending: Sending): Promise<Response> {
    const { url, headers } = this.#address(route, sending);
    // With cookies on, a browser answers a Basic challenge with a dialog of its own.
    const isBasic = this.description.schemes.some(
      ({ name, kind }) => kind === 'basic' && route.security.some((names) => names.includes(name)),
    );
    const response = await fetch(url, {
      method: route.method,
      headers,
      body: sending.body?.content,
      cache: 'no-store',
      credentials: isBasic || this.session.hasSignedOut ? 'omit' : 'same-origin',
    }).catch(() => Promise.reject(Refusal.saying('The service cannot be reached.')));

    if (!response.ok) throw await this.#refusalIn(response, route);
    return response;
  }

  async #refusalIn(response: Response, { id }: ApiOperation): Promise<Refusal> {
    const { status, statusText } = response;
    const body = await jsonOf(response).catch(() => undefined);
    const { message, code, problems } = readError(this.description.errors, id, status, body);

    const general = { path: [], message: message ?? `The service answered ${status} ${statusText}`.trim() };
    return new Refusal(status, problems.length > 0 ? problems : [general], code);
  }

  #address(route: ApiOperation, sending: Sending): { url: string; headers: Headers } {
    const { schemes, apiRoot } = this.description;
    const blanks = blanksOf(route, sending.located ?? { resource: '', values: {} });
    if (!blanks) throw Refusal.saying(`Not all that ${route.path} needs is known of this record.`);
    const asked = route.asked.map((one) => {
      const answer = this.answerTo(one);
      if (isAbsent(answer) || /^\.{0,2}$/.test(scalarText(answer)))
        throw Refusal.saying(`Fill in “${one.label}” first.`);
      return [one.argument, answer] as const;
    });
    const query = new URLSearchParams();
    const headers = new Headers({ ...sending.body?.headers, ...sending.headers });
    const all = [...asked, ...(sending.arguments ?? []), ...credentialsFor(route, schemes, this.session.secrets)];
    for (const [{ name, in: location }, value] of all) {
      if (location === 'path') blanks.set(name, scalarText(value));
      if (location === 'header') headers.set(name, scalarText(value));
      if (location === 'query') query.set(name, scalarText(value));
    }
    const path = route.path.replace(/\{([^}]+)\}/g, (_, name: string) => encodeURIComponent(blanks.get(name) ?? ''));
    return { url: `${apiRoot}${path}${query.size > 0 ? `?${query.toString()}` : ''}`, headers };
  }
}
