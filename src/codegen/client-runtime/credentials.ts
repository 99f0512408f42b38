import { SCHEMES } from './contract.js';
import type { OperationFacts, Scheme } from './facts.js';
import type { Token } from './types.js';

type Secret = string | { username: string; password: string };

/** The credentials of the first of an operation's alternatives that can be met, each as it is sent. */
export async function credentialsFor(
  operation: OperationFacts,
  token: Token | undefined,
  auth: object,
): Promise<[Scheme, string][]> {
  const bySchemeName = new Map<string, Token | Secret | undefined>(Object.entries(auth));

  // What was given for a scheme by its name is tried before the token.
  for (const fallback of [undefined, token]) {
    for (const names of alternativesOf(operation)) {
      const found: [Scheme, string][] = [];
      for (const scheme of SCHEMES.filter(({ name }) => names.includes(name))) {
        const given = bySchemeName.get(scheme.name) ?? fallback;
        const secret = typeof given === 'function' ? await given() : given;
        if (secret) found.push([scheme, credentialText(scheme, secret)]);
      }
      if (found.length === names.length) return found;
    }
  }
  return [];
}

function alternativesOf({ security, token }: OperationFacts): string[][] {
  if (security) return security.filter((names) => names.length > 0);
  if (token) return [];

  // An open operation can show more to someone who has signed in.
  return SCHEMES.filter((scheme) => scheme.in === 'header').map(({ name }) => [name]);
}

function credentialText({ kind }: Scheme, secret: Secret): string {
  const text = typeof secret === 'string' ? secret : `${secret.username}:${secret.password}`;
  if (kind === 'key') return text;
  if (kind === 'bearer') return `Bearer ${text}`;

  const pair = typeof secret === 'string' ? `:${text}` : text;
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(pair)))}`;
}
