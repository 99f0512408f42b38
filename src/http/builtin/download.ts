import { refusal } from '../../errors.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Field } from '../../model/types.js';
import { asStoredFile, readFile } from '../../store/files.js';
import { allows, notFound } from '../../store/writing/values.js';
import { fileHeaders } from '../response/file.js';
import type { Engine, Operate } from '../types.js';
import { isKnownAs, unchanged } from './tags.js';
import { targetOf } from './target.js';

export function compileDownload(builtin: Builtin, field: Field, { store }: Engine): Operate {
  const { resource } = builtin.scope;
  return async (call) => {
    const record = await store.readerOf(resource, 'stored').record(call, await targetOf(builtin, call, store));
    if (!record) throw notFound(resource);
    const file = allows(field.access.read, call.viewer, resource, record)
      ? asStoredFile(record[field.name])
      : undefined;
    if (!file) throw refusal(404, `This ${resource.name} has no ${field.name}`);
    const tag = `"${file.id}"`;
    if (isKnownAs(tag, call)) return unchanged(tag);
    const headers = { ...fileHeaders(file.type, file.name), ETag: tag, 'Content-Length': String(file.size) };
    return { status: 200, headers, body: readFile(store.database, file) };
  };
}
