/* The requests that are timed. Each server must answer one correctly first. */
import assert from 'node:assert/strict';
import { SignJWT } from 'jose';
import { run } from './data.js';
import { SECRET } from './servers.js';

const token = await new SignJWT({ sub: 'user7' })
  .setProtectedHeader({ alg: 'HS256' })
  .setExpirationTime('6h')
  .sign(Buffer.from(SECRET));
const task = { title: 'A new task', description: 'Something that has to be done', completed: false, priority: 3 };
const isPage = (rows, isRight) => assert(rows.length === 50 && rows.every(isRight), JSON.stringify(rows).slice(0, 300));

/** `ANY` is a random whole number: in a path, from 1 to `span`. `only` names the peers that can do the work. */
export const WORK = {
  get: {
    name: 'get one',
    path: '/tasks/ANY',
    span: 10_000,
    check: ({ id, title }) => assert.deepEqual([Number(id), title], [7, 'Task 7']),
  },
  list: {
    name: 'list 50',
    path: '/tasks?limit=50',
    check: (rows) => isPage(rows, ({ title }, i) => title === `Task ${i + 1}`),
  },
  create: {
    name: 'create',
    method: 'POST',
    path: '/tasks',
    body: task,
    check: ({ id, title }) => assert(id > 10_000 && title === task.title),
    after: ({ database }) => run(database, 'delete from tasks where id > 10000'),
  },
  patch: {
    name: 'patch',
    method: 'PATCH',
    path: '/tasks/ANY',
    span: 10_000,
    // A patch that changes nothing is not written.
    body: { priority: 4, description: 'Note ANY' },
    only: ['FastAPI', 'Floor'],
    check: ({ title, priority }) => assert.deepEqual([title, priority], ['Task 7', 4]),
  },
  refused: {
    name: 'a refused body',
    method: 'POST',
    path: '/tasks',
    body: { ...task, priority: 'high' },
    isRefused: true,
    only: ['FastAPI', 'Platformatic'],
    check: (error) => assert.match(JSON.stringify(error), /priority/),
  },
  embedded: {
    name: 'list 50, embedded',
    path: '/posts?limit=50',
    only: ['FastAPI'],
    check: (rows) => isPage(rows, ({ author, author_id }) => author.name === `Author ${author_id}`),
  },
  owned: {
    name: "list 50, an owner's",
    path: '/notes?limit=50',
    headers: { Authorization: `Bearer ${token}` },
    only: ['FastAPI'],
    check: (rows) => isPage(rows, ({ owner }) => owner === 'user7'),
  },
};

/** Work whose cost must not grow with the table. */
export const workAtSize = (rows) => [
  { ...WORK.get, span: rows },
  {
    name: 'an indexed filter',
    path: '/tasks?limit=50&priority=ANY',
    span: rows / 50 - 1,
    check: (page) => isPage(page, ({ priority }) => priority === 7),
  },
  {
    name: 'a deep cursor page',
    path: `/v2/tasks?limit=50&after_id=${rows - 100}`,
    check: ({ items }) => isPage(items, ({ id }) => id > rows - 100),
  },
];
