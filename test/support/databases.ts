import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import pg from 'pg';
import { folder } from './files.js';

/** Ways to make an empty database. Each gives its URL. */
const MAKERS = {
  sqlite: async () => join(folder(), 'test.sqlite'),
  async postgres() {
    const url = new URL(process.env.TEST_POSTGRES_URL);
    const name = `test_${randomBytes(8).toString('hex')}`;
    const client = new pg.Client(url.href);
    await client.connect();
    await client.query(`create database ${name}`).finally(() => client.end());
    url.pathname = name;
    return url.href;
  },
};

/** For `describe.each`. */
export const DATABASES = Object.keys(MAKERS);

export const newDatabase = (kind) => MAKERS[kind]();
