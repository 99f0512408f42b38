import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { refusal } from '../errors.js';
import { asStoredFile, readFile } from '../store/files.js';
import { entriesOf, isObject, objectOf, parseJson, stringifyJson, textsOf, type Json } from '../values/json.js';
import type { Call, Outcome } from './types.js';

/*
 * A kept answer is encrypted with a key that is made from its request. So the database holds neither a password that
 * was sent nor a token that was given, and only the same request can open it.
 */

const [NONCE_BYTES, TAG_BYTES] = [12, 16];

/** A value with its members in order, and with each uploaded file's content in place of its new id. */
async function canonical(value: Json | undefined, call: Call): Promise<Json> {
  const file = asStoredFile(value);
  if (file && call.incoming.uploads.includes(file.id)) {
    const hash = createHash('sha256');
    for await (const chunk of readFile(call.session, file)) if (Buffer.isBuffer(chunk)) hash.update(chunk);
    return { ...file, id: hash.digest('hex') };
  }

  if (Array.isArray(value)) return Promise.all(value.map((item) => canonical(item, call)));
  if (!isObject(value)) return value ?? null;

  const members = entriesOf(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(
    await Promise.all(members.map(async ([name, member]) => [name, await canonical(member, call)] as const)),
  );
}

/** `labels` are what else makes the request what it is. None of them is stored. */
export async function sealingKey(call: Call, labels: string[], secret: string | Uint8Array): Promise<Buffer> {
  const request = await canonical([labels, call.parameters.path, call.parameters.query, call.body ?? null], call);
  return createHmac('sha256', secret).update(stringifyJson(request)).digest();
}

export function seal({ status, headers, body }: Outcome, key: Buffer): Buffer {
  const isStream = body instanceof Readable;
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  const head = cipher.update(`${stringifyJson({ status, headers, isStream })}\n`);
  const sealed = [head, cipher.update(isStream ? '' : (body ?? '')), cipher.final()];
  return Buffer.concat([nonce, cipher.getAuthTag(), ...sealed]);
}

export function unseal(sealed: Buffer, key: Buffer): Outcome {
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
  const plain = decipher.update(sealed.subarray(NONCE_BYTES + TAG_BYTES));
  try {
    decipher.final();
  } catch {
    throw refusal('idempotency_mismatch', 'This Idempotency-Key was used for a different request');
  }

  const cut = plain.indexOf('\n');
  const { status, headers, isStream } = objectOf(parseJson(plain.toString('utf8', 0, cut)));
  if (isStream)
    throw refusal(
      'idempotency_conflict',
      'This request has been carried out. Its answer was a stream, and was not kept.',
    );

  const kept = entriesOf(headers).map(([name, value]) => {
    const values = textsOf(value);
    return [name, values.length === 1 ? values.join() : values] as const;
  });
  const hasBody = cut + 1 < plain.length;
  return {
    status: Number(status),
    headers: { ...Object.fromEntries(kept), 'Idempotent-Replayed': 'true' },
    body: hasBody ? plain.subarray(cut + 1) : undefined,
  };
}
