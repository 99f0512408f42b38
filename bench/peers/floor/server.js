// The floor: node:http and prepared statements. It validates nothing, logs nothing and routes by hand.
import { createServer } from 'node:http';

const { DATABASE_URL: url, PORT } = process.env;
const COLUMNS = 'id, title, description, completed, priority, created_at';
const SQL = {
  get: `select ${COLUMNS} from tasks where id = $1`,
  list: `select ${COLUMNS} from tasks order by id limit $1`,
  create: `insert into tasks (title, description, completed, priority, created_at) values ($1, $2, $3, $4, $5) returning ${COLUMNS}`,
  patch: `update tasks set priority = $1 where id = $2 returning ${COLUMNS}`,
};

async function sqlite() {
  const database = new (await import('better-sqlite3')).default(url);
  database.pragma('synchronous = normal');
  const statements = Object.fromEntries(
    Object.entries(SQL).map(([name, sql]) => [name, database.prepare(sql.replace(/\$\d/g, '?'))]),
  );
  return (name, values, answer) => {
    const rows = statements[name].all(values);
    for (const row of rows) row.completed = row.completed === 1;
    answer(rows);
  };
}

async function postgres() {
  const pool = new (await import('pg')).default.Pool({ connectionString: url });
  return (name, values, answer) => pool.query({ name, text: SQL[name], values }).then(({ rows }) => answer(rows));
}

const run = await (url.startsWith('postgres') ? postgres() : sqlite());

createServer((request, response) => {
  const send = (status, value) => {
    const body = JSON.stringify(value);
    response
      .writeHead(status, { 'Content-Type': 'application/json', 'Content-Length': Buffer.byteLength(body) })
      .end(body);
  };
  const id = Number(request.url.slice('/tasks/'.length));
  if (request.method === 'GET') {
    if (id) run('get', [id], (rows) => send(200, rows[0]));
    else run('list', [Number(request.url.split('=')[1])], (rows) => send(200, rows));
    return;
  }
  let text = '';
  request.on('data', (chunk) => (text += chunk));
  request.on('end', () => {
    const { title, description, completed, priority } = JSON.parse(text);
    if (id) run('patch', [priority, id], (rows) => send(200, rows[0]));
    else
      run('create', [title, description, Number(completed), priority, new Date().toISOString()], (rows) =>
        send(201, rows[0]),
      );
  });
}).listen(PORT, '127.0.0.1');
