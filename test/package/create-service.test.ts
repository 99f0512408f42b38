import express from 'express';
import { createService } from 'specbound';
import supertest from 'supertest';
import { json, object, text, things } from '../support/contracts.js';
import { atEnd, contractFile } from '../support/files.js';

const document = things({ name: text });
document.paths['/greeting'] = { get: { operationId: 'greet', responses: { 200: json(object({ text })) } } };
const options = { contract: contractFile(document), database: ':memory:', settings: { LOG_LEVEL: 'silent' } };

async function created(more = {}) {
  const service = await createService({ ...options, ...more });
  atEnd(() => service.close());
  return service;
}

test('a service works with supertest, and mounts in an application that parses bodies and has routes of its own', async () => {
  const service = await created();
  await supertest(service).get('/things').expect(200, []);
  const app = express()
    .use(express.json())
    .use('/api', service)
    .get('/api/own', (_, response) => response.send('mine'));
  await supertest(app).post('/api/things').send({ name: 'a' }).expect(201).expect('Location', '/api/things/1');
  await supertest(app).post('/api/things').send({ name: 1 }).expect(422);
  await supertest(app).get('/api/own').expect(200, 'mine');
  expect((await supertest(app).get('/api/openapi.json')).body.servers).toEqual([{ url: '/api' }]);
});

describe('services', () => {
  const events = [];
  const handlers = {
    settings: { GREETING: { type: 'string', default: 'Hello' }, REPEATS: { type: 'integer', required: true } },
    services({ settings, onClose }) {
      events.push('made');
      onClose(() => events.push('closed'));
      return { greeter: () => settings.GREETING.repeat(settings.REPEATS) };
    },
    default: { greet: ({ services }) => ({ text: services.greeter() }) },
  };
  const settings = { ...options.settings, REPEATS: '2' };
  beforeEach(() => events.splice(0));

  test('are made once from declared settings, and closed at the end', async () => {
    const service = await created({ handlers, settings });
    for (let i = 0; i < 2; i++) await supertest(service).get('/greeting').expect(200, { text: 'HelloHello' });
    await service.close();
    expect(events).toEqual(['made', 'closed']);
  });

  test('can be replaced', async () => {
    const service = await created({ handlers, settings, services: { greeter: () => 'Stand-in' } });
    await supertest(service).get('/greeting').expect(200, { text: 'Stand-in' });
    expect(events).toEqual([]);
  });

  test('are not made if a setting is bad', async () => {
    await expect(created({ handlers, settings: { REPEATS: 'x', PORT: 'y' } })).rejects.toThrow(/PORT[^]*REPEATS/);
    expect(events).toEqual([]);
  });
});

test('a handler for an unknown operation stops the start', async () => {
  await expect(created({ handlers: { gret: () => ({}) } })).rejects.toThrow(/"gret".*Did you mean "greet"/);
});
