// What the features may expect of any data model. The HTTP one runs against the examples' real API.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { firstValueFrom } from 'rxjs';
import { record } from 'test-support';
import { memoryStorage } from 'test-support/storage';
import { api } from '../../api/index.js';
import { createHttp } from '../../shared/http.js';
import { httpTrips } from './http-trips.js';
import { savedTrips } from './saved-trips.js';

const server = createServer(api);
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => server.close().closeAllConnections());

const trip = (id, name = id) => ({
  id,
  name,
  waypoints: [{ id: 'w', city: { name: 'Rome', latitude: 41.9, longitude: 12.5 } }],
});
const append = (text) => (old) => ({ ...old, name: old.name + text });

// Each gives a way to open the same, new, data again and again.
describe.each([
  [
    'persist',
    (storage = memoryStorage()) =>
      () =>
        savedTrips(storage),
  ],
  [
    'HTTP',
    (cookie = `session=${crypto.randomUUID()}`) =>
      () =>
        httpTrips(createHttp(`http://127.0.0.1:${server.address().port}`, { cookie, 'x-latency': '1' })),
  ],
])('the %s model', (_, createData) => {
  test('starts empty, and emits after each change', async () => {
    const model = createData()();
    const seen = record(model.watch());
    await firstValueFrom(model.watch());
    await model.add(trip('a'));
    await model.update('a', append('!'));
    await model.remove('a');
    expect([seen, model.warning.value]).toEqual([[[], [trip('a')], [trip('a', 'a!')], []], '']);
  });

  test('applies changes in the order of the calls, and keeps the order of the trips', async () => {
    const model = createData()();
    await Promise.all([
      model.add(trip('a')),
      model.add(trip('b')),
      model.update('a', append('1')),
      model.update('a', append('2')),
    ]);
    expect(await firstValueFrom(model.watch())).toEqual([trip('a', 'a12'), trip('b')]);
  });

  test('ignores a trip that is not there, and goes on after a change that throws', async () => {
    const model = createData()();
    await Promise.all([model.update('none', append('!')), model.remove('none'), model.add(trip('a'))]);
    await expect(model.update('a', () => JSON.parse('{'))).rejects.toThrow('JSON');
    expect(await firstValueFrom(model.watch())).toEqual([trip('a')]);
  });

  test('keeps any text for the next visit, which can change it before it has watched', async () => {
    const [open, id] = [createData(), 'a/b?c#ü %'];
    for (const visit of [(model) => model.add(trip(id)), (model) => model.update(id, append('<b>'))]) {
      const model = open();
      await visit(model);
      await model.stop?.();
    }
    expect(await firstValueFrom(open().watch())).toEqual([trip(id, `${id}<b>`)]);
  });
});
