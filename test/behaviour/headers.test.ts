import { clientAt } from '../../src/http/request/client-address.js';
import { Incoming } from '../../src/http/request/incoming.js';
import { fileHeaders } from '../../src/http/response/file.js';

test.each([
  ['192.0.2.1', '192.0.2.1'],
  ['192.0.2.1:4711', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['[::ffff:192.0.2.1]:4711', '192.0.2.1'],
  ['::ffff:c000:201', '192.0.2.1'],
  ['2001:db8::1', '8193:3512:0:0'],
  ['[2001:DB8:0:0:ffff::2]:4711', '8193:3512:0:0'],
  ['2001:db8:0:1::192.0.2.1', '8193:3512:0:1'],
  ['::192.0.2.1', '0:0:0:0'],
  ['fe80::1%br-0.1', '65152:0:0:0'],
  ['0x7f.1', 'unknown'],
  ['', 'unknown'],
])('the address %j counts as the client %s', (address, client) => {
  expect(clientAt(address)).toBe(client);
});

test('a cookie is the first of its name, without its quotes and still encoded', () => {
  const incoming = new Incoming({ url: '/', headers: { cookie: 'flag; a="1%2C2,3";b=x=y; a=later' } });
  const values = ['a', 'b', 'flag', 'constructor'].map((name) => incoming.cookie(name));
  expect(values).toEqual(['1%2C2,3', 'x=y', undefined, undefined]);
});

test('any name can be given to a download', () => {
  const headers = fileHeaders('text/csv', '"\r\n\ud800');
  expect(headers['Content-Disposition']).toBe(`attachment; filename="____"; filename*=UTF-8''%22%0D%0A%EF%BF%BD`);
});
