import { createService } from 'specbound';
import supertest from 'supertest';

const service = await createService({
  handlers: 'handlers.ts',
  database: ':memory:',
  settings: { LOG_LEVEL: 'error' },
});
const api = supertest(service);

afterAll(() => service.close());

test('a note needs a title', async () => {
  const refusal = await api.post('/notes').send({ title: ' ' }).expect(422);

  expect(refusal.body.errors).toMatchObject([{ field: 'title' }]);
});

test('a note can be copied', async () => {
  const note = await api.post('/notes').send({ title: 'Ideas' }).expect(201);
  const copy = await api.post(`/notes/${note.body.id}/copy`).expect(201);

  expect(copy.body.title).toBe('Copy of Ideas');
});
