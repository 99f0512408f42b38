import { all, project } from '../migrations/edits.js';
import { crudLines } from '../support/callers.js';
import { specbound } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { sketch } from '../support/sketch.js';

/* What a database holds outranks a guess. Here keys give the reading that an earlier release guessed. */

const pots = (keys = '') =>
  sketch(`
    Kiln {id~:int name}
    Pot {id~:int kiln:int${keys}}
    ${crudLines('/kilns', 'Kiln')}
    ${crudLines('/pots', 'Pot')}
    GET /kilns/{id:int}/pots -> [Pot]
  `);

const firings = (keys = '') =>
  sketch(`
    Firing {id!:int steps!:[{id!:int heat!:int}]${keys}}
    POST /firings {steps!:[{heat!:int}]} -> 201 Firing
    GET /firings -> [Firing]
  `);

describe.each(DATABASES)('on %s', (kind) => {
  test('plain values stay plain where a new database would have a reference', async () => {
    const app = await project(kind);
    await (await app.restart(pots('(x-references: false)'))).create('/pots', { kiln: 77 });

    const api = await app.restart(pots());
    expect(await all(api, '/pots')).toEqual([{ id: 1, kiln: 77 }]);
    await api.create('/pots', { kiln: 78 });

    const { stdout } = await specbound(['explain', app.write(pots()), '--database', app.url]);
    expect(stdout).toMatch(
      /Pot.kiln is read as the database holds it. A new database would have it as x-references: Kiln/,
    );
  });

  test('a column with no values takes the better reading', async () => {
    const app = await project(kind);
    await (await app.restart(pots('(x-references: false)'))).create('/pots', {});

    const api = await app.restart(pots());
    await api.post('/pots').send({ kiln: 77 }).expect(422);
    expect(await all(api, '/pots')).toEqual([{ id: 1 }]);
  });

  test('a nested list stays in its column where a new database would have a table', async () => {
    const app = await project(kind);
    await app.restart(firings('(x-stored: true)'));
    await app.sql(`insert into firings (steps) values ('[{"id":5,"heat":9}]')`);

    expect(await all(await app.restart(firings()), '/firings')).toEqual([{ id: 1, steps: [{ id: 5, heat: 9 }] }]);
  });
});
