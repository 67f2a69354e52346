// Interleaves actions with storage calls that are slow, fail, or end out of order, and with restarts.
import fc from 'fast-check';
import { fail } from 'test-support';
import { openApp } from 'test-support/storage';

const op = fc.constantFrom(
  'add',
  'add',
  'edit',
  'remove',
  'count',
  'flush',
  'flush',
  'tick',
  'crash',
  'restart',
  ...Array(5).fill('answer'),
  'refuse',
  'lie',
);
const steps = fc.array(fc.record({ op, pick: fc.nat(20) }), { minLength: 20, maxLength: 80 });

test('no flushed change is ever lost', async () => {
  jest.useFakeTimers();
  let confirmed = 0;
  const property = fc.asyncProperty(steps, async (program) => {
    const items = new Map();
    let calls = [];
    const later = (act) => new Promise((resolve, reject) => calls.push({ act, resolve, reject }));
    const connect = () => ({
      getItem: (key) => later(() => items.get(key)),
      setItem: (key, text) => later(() => items.set(key, text)),
      removeItem: fail,
    });

    // Each change stamps its row, or the count, with the number of its step. So newer is always greater.
    const durable = { rows: new Map(), count: 0 };
    const removed = new Set();
    let storage = connect();
    let app = openApp(storage);
    const flushWith = (save) => {
      const [rows, count, gone] = [app.rows.all.value, app.count.value, [...(app.gone ?? [])]];
      save().then((succeeded) => {
        if (!succeeded) return;
        confirmed++;
        for (const { id, stamp } of rows) durable.rows.set(id, Math.max(stamp, durable.rows.get(id) ?? 0));
        for (const id of gone) durable.rows.set(id, Infinity);
        durable.count = Math.max(count, durable.count);
      });
    };

    for (const [index, { op, pick }] of program.entries()) {
      const [stamp, id] = [index + 1, app.rows.ids.value[pick % app.rows.size.value]];
      if (op === 'add') app.rows.set({ id: stamp, stamp });
      if (op === 'edit') app.rows.modify(id, (row) => (row.stamp = stamp));
      if (op === 'remove' && id) {
        app.rows.remove(id);
        [removed, (app.gone ??= new Set())].forEach((ids) => ids.add(id));
      }
      if (op === 'count') app.count.next(stamp);
      if (op === 'flush') flushWith(app.flush);
      if (op === 'tick') jest.advanceTimersByTime(50);
      if (op === 'restart') flushWith(app.stop);
      if (op === 'crash') [calls, storage] = [[], connect(), jest.clearAllTimers()];
      if (op === 'restart' || op === 'crash') app = openApp(storage);
      if (['answer', 'refuse', 'lie'].includes(op) && calls.length) {
        const [{ act, resolve, reject }] = calls.splice(pick % calls.length, 1);
        const result = op === 'refuse' ? undefined : act();
        if (op === 'answer') resolve(result);
        else reject(new Error(op));
      }
      for (let turn = 0; turn < 4; turn++) await null;

      const data = JSON.parse(items.get('app') ?? '{ "data": { "rows": [], "count": 0 } }').data;
      const stored = new Map(data.rows.map((row) => [row.id, row.stamp]));
      const lost = [...durable.rows].filter(([key, least]) =>
        stored.has(key) ? stored.get(key) < least : !removed.has(key),
      );
      expect([lost, data.count >= durable.count]).toEqual([[], true]);
    }
    jest.clearAllTimers();
  });
  await fc.assert(property, { seed: 20261220, numRuns: 300 });
  expect(confirmed).toBeGreaterThan(100);
}, 60_000);
