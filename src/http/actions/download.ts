import { notFound, refusal } from '../../errors.js';
import { mayRead } from '../../model/access/reading.js';
import { asStoredFile, readFile } from '../../store/files.js';
import { isKnownAs, unchanged } from '../builtin/tags.js';
import { targetOf } from '../builtin/target.js';
import { fileHeaders } from '../response/file.js';
import type { ServedAction } from './action.js';

export const download: ServedAction = {
  name: 'download',
  isStatable: true,
  describe: (resource) => `Sends the file of one ${resource}`,
  needsRecord: true,
  isFiltered: false,
  permission: 'read',
  body: 'none',
  answer: 'file',
  status: 200,

  compile(builtin, { store }) {
    const { file: field } = builtin;
    const { resource } = builtin.scope;
    if (!field) throw new Error('A download needs a file field');

    return async (call) => {
      const { where } = await targetOf(builtin, call, store);
      const record = await store.readerOf(resource, 'judged').record(call, where);
      if (!record) throw notFound(resource);
      const file = mayRead(resource, field, call.viewer, record) ? asStoredFile(record[field.name]) : undefined;
      if (!file) throw refusal('not_found', `This ${resource.name} has no ${field.name}`, { resource: resource.name });

      const tag = `"${file.id}"`;
      if (isKnownAs(tag, call)) return unchanged(tag);
      const headers = { ...fileHeaders(file.type, file.name), ETag: tag, 'Content-Length': String(file.size) };
      return { status: 200, headers, body: readFile(store.database, file) };
    };
  },
};
