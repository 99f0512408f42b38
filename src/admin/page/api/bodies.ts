import { entriesOf, scalarText, stringifyJson, type Json, type JsonObject } from '../../../values/json.js';
import type { Body } from '../../description.js';

export type Files = ReadonlyMap<string, File | null>;

export interface Encoded {
  readonly content: BodyInit | undefined;
  readonly headers: Record<string, string>;
}

/** Values and files in the envelope and the media type that an operation takes. */
export function encode({ mediaType, wrapper, shape }: Body, values: JsonObject, files: Files = new Map()): Encoded {
  if (shape.kind === 'file') {
    const [file] = files.values();
    const name = file?.name.replace(/[^ -~]|[";]/g, '_') ?? '';
    const type = mediaType === 'application/octet-stream' ? mediaType : file?.type || mediaType;
    const headers = { 'Content-Type': type, 'Content-Disposition': `attachment; filename="${name}"` };
    return { content: file ?? undefined, headers };
  }
  const wrapped = wrapper.reduceRight<Json>((inner, name) => ({ [name]: inner }), values);
  if (mediaType.endsWith('json')) return { content: stringifyJson(wrapped), headers: { 'Content-Type': mediaType } };

  const form = mediaType === 'multipart/form-data' ? new FormData() : new URLSearchParams();
  for (const [name, value] of entriesOf(wrapped)) {
    const items = Array.isArray(value) && value.length > 0 ? value : [value];
    for (const item of items) form.append(name, item === null ? '' : scalarText(item));
  }
  for (const [name, file] of files)
    if (file && form instanceof FormData && shape.members?.some((member) => member.name === name))
      form.append(name, file);
  return { content: form, headers: {} };
}
