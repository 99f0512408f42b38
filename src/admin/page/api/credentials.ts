import { own, scalarText, type JsonObject } from '../../../values/json.js';
import type { Argument, Arguments, ApiOperation, Scheme } from '../../description.js';

/** `name:password` as the Basic scheme writes it, in UTF-8. */
const base64 = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

/** The credentials for one request. `secrets` has a token, a key or `name:password` for each scheme that is held. */
export function credentialsFor(route: ApiOperation, schemes: readonly Scheme[], secrets: JsonObject): Arguments {
  // An open operation may still show more to a caller that it knows.
  const alternatives = route.security.length > 0 ? route.security : schemes.map(({ name }) => [name]);
  const held = alternatives
    .map((names) => schemes.filter(({ name }) => names.includes(name)))
    .map((needed) => ({ needed, known: needed.filter((one) => one.in === 'cookie' || own(secrets, one.name)) }))
    .filter(({ needed, known }) => needed.length === known.length)
    .map(({ needed }) => needed.filter((scheme) => scheme.in !== 'cookie'))
    .filter((sent) => sent.length > 0);
  // A secret in a URL ends up in logs, so a header is preferred.
  const chosen = held.find((sent) => sent.every((scheme) => scheme.in === 'header')) ?? held[0] ?? [];
  return chosen.map(({ name, kind, in: location, carrier }): [Argument, string] => {
    const secret = scalarText(own(secrets, name));
    return [{ name: carrier, in: location }, credentialText(kind, secret)];
  });
}

function credentialText(kind: Scheme['kind'], secret: string): string {
  if (kind === 'bearer') return `Bearer ${secret}`;
  return kind === 'basic' ? `Basic ${base64(secret)}` : secret;
}
