import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { withStore } from '../../src/cli/options.js';
import { findResource } from '../../src/model/resources.js';
import { exportFile } from '../../src/transfer/export.js';
import { importFile } from '../../src/transfer/import.js';
import { contractFile, folder } from '../support/files.js';

/** What the commands do, without a process for each: for tests of many small files. */
export function withTransfer(database, document, work) {
  const notes = [];
  const spy = jest.spyOn(console, 'error').mockImplementation((note) => notes.push(note));
  return withStore(contractFile(document), { database }, (store) => {
    const named = (name) => findResource(store.model.resources, name);
    const load = (resource, name, content, options = {}) =>
      importFile(store, named(resource), join(folder({ [name]: content }), name), options);
    const save = async (resource, format, options = {}) => {
      const out = join(folder(), `out.${format}`);
      await exportFile(store, named(resource), { out, ...options });
      return readFileSync(out, 'utf8');
    };
    const records = async (resource) => JSON.parse(await save(resource, 'json'));
    return work({ load, save, records, notes });
  }).finally(() => spy.mockRestore());
}
