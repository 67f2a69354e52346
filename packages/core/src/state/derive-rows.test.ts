import fc from 'fast-check';
import { batch, collection, derive, deriveRows, state } from 'planflow';
import { fail, isCollected, record, scripted } from 'test-support';

const isOpen = (row) => !row.done;
const byRank = (a, b) => a.rank - b.rank;

function rowsOf(length) {
  const rows = collection((row) => row.id);
  rows.setAll(Array.from({ length }, (_, id) => ({ id, rank: id, done: false })));
  return rows;
}

test('a window always equals filter, sort and slice', () => {
  const key = fc.nat(11);
  const row = fc.record({ id: key, rank: fc.nat(3), done: fc.boolean() });
  const query = fc.record(
    {
      where: fc.constant(isOpen),
      orderBy: fc.constantFrom(byRank, (a, b) => b.rank - a.rank),
      offset: fc.nat(3),
      limit: fc.nat(5),
    },
    { requiredKeys: [] },
  );
  const write = fc.oneof(
    { arbitrary: fc.tuple(fc.constant('set'), row), weight: 6 },
    { arbitrary: fc.tuple(fc.constant('remove'), key), weight: 2 },
    { arbitrary: fc.tuple(fc.constant('move'), key, key), weight: 2 },
    { arbitrary: fc.tuple(fc.constant('check')), weight: 3 },
    fc.tuple(fc.constant('setAll'), fc.uniqueArray(row, { selector: ({ id }) => id })),
    fc.tuple(fc.constant('query'), query),
    fc.tuple(fc.constant('page'), fc.nat(4)),
    fc.tuple(fc.constant('observe'), fc.nat(15)),
  );
  const step = fc.tuple(fc.constantFrom('action', 'rollback', 'batch'), fc.array(write, { maxLength: 5 }));
  const steps = fc.array(step, { minLength: 5, maxLength: 20 });

  const property = fc.property(
    query,
    fc.subarray([...Array(16).keys()]),
    fc.boolean(),
    steps,
    (first, watched, nested, all) => {
      const [rows, current, { act }] = [
        rowsOf(8),
        state(first),
        scripted({ onError: (error) => error === 'undo' || errors.push(error) }),
      ];
      const errors = [];
      const window = deriveRows(nested ? deriveRows(rows, {}) : rows, current);
      const values = [window.ids, window.all, window.size, window.total];
      for (let id = 0; id < 12; id++) values.push(id % 2 ? window.item(id) : derive(window.item(id), (item) => item));
      const expected = () => {
        const { where = () => true, orderBy = () => 0, offset = 0, limit = Infinity } = current.value;
        const matches = rows.all.value.filter(where).sort(orderBy);
        const shown = matches.slice(offset, offset + limit);
        const items = Array.from({ length: 12 }, (_, id) => shown.find((item) => item.id === id));
        return [shown.map(({ id }) => id), shown, shown.length, matches.length, ...items];
      };
      const agree = (a, b) => JSON.stringify(a) === JSON.stringify(b) || expect(a).toEqual(b);
      const watchers = new Map();
      const operations = {
        check: () => agree([values.map(({ value }) => value), window.get(3)], [expected(), expected()[7]]),
        query: (next) => current.next(next),
        page: (offset) => current.next({ ...current.value, offset }),
        observe(index) {
          const log = [];
          if (watchers.has(index)) return [watchers.get(index).subscription.unsubscribe(), watchers.delete(index)];
          watchers.set(index, { log, subscription: values[index].subscribe((value) => log.push(value)) });
        },
      };
      watched.forEach(operations.observe);
      for (const [how, writes] of all) {
        const run = () => writes.forEach(([op, ...args]) => (operations[op] ?? rows[op].bind(rows))(...args));
        const before = new Map([...watchers.values()].map(({ log }) => [log, log.length]));
        if (how === 'batch') batch(run);
        else {
          act(() => {
            run();
            if (how === 'rollback') throw 'undo';
          });
        }
        const now = expected();
        for (const [index, { log }] of watchers) {
          agree(log.at(-1), now[index]);
          const news = log.length - (before.get(log) ?? log.length);
          const same =
            index > 1
              ? log.at(-1) === log.at(-2)
              : log.at(-1).length === log.at(-2)?.length && log.at(-1).every((item, i) => item === log.at(-2)[i]);
          if (news > 1 || (news && (same || how === 'rollback'))) errors.push(`needless news of ${index}`);
        }
      }
      operations.check();
      expect(errors).toEqual([]);
    },
  );
  fc.assert(property, { seed: 20261220, numRuns: 250 });
});

describe('among 10,000 rows', () => {
  function setUp() {
    const [rows, offset, calls] = [rowsOf(10_000), state(0), { where: 0, orderBy: 0 }];
    const where = (row) => (calls.where++, isOpen(row));
    const orderBy = (a, b) => (calls.orderBy++, byRank(a, b));
    const window = deriveRows(
      rows,
      derive(offset, (n) => ({ where, orderBy, offset: n, limit: 3 })),
    );
    const count = (change) => (Object.assign(calls, { where: 0, orderBy: 0 }), change(), { ...calls });
    return { rows, offset, window, count };
  }

  test('a write tests one row and compares a few, even after many at one end', () => {
    const { rows, window, count } = setUp();
    const seen = record(window.ids);
    for (let id = 10_000; id < 15_000; id++) rows.set({ id, rank: id });
    for (let id = 100; id < 5000; id++) rows.remove(id);
    for (const rank of [-1, 20_000, 7000]) {
      const { where, orderBy } = count(() => rows.set({ id: 'new', rank }));
      expect([where, orderBy <= 26]).toEqual([1, true]);
    }
    expect(seen).toEqual([
      [0, 1, 2],
      ['new', 0, 1],
      [0, 1, 2],
    ]);
  });

  test('moving the window neither filters nor sorts, and an unobserved one costs writes nothing', () => {
    const { rows, offset, window, count } = setUp();
    expect(window.ids.value).toEqual([0, 1, 2]);
    expect(count(() => [offset.next(3), window.ids.value])).toEqual({ where: 0, orderBy: 0 });
    let subscription;
    expect(count(() => [(subscription = window.all.subscribe()), offset.next(6)])).toEqual({ where: 0, orderBy: 0 });
    subscription.unsubscribe();
    expect(count(() => rows.remove(6))).toEqual({ where: 0, orderBy: 0 });
    expect([window.ids.value, window.has(7), window.has(0), window.keyOf({ id: 5 })]).toEqual([
      [7, 8, 9],
      true,
      false,
      5,
    ]);
  });

  test('ties keep the order of the source through many moves to one place', () => {
    const rows = rowsOf(10_000);
    const window = deriveRows(rows, { orderBy: () => 0 });
    record(window.total);
    for (let id = 9999; id > 9500; id--) rows.move(id, 1 + (id % 2));
    expect(window.ids.value).toEqual(rows.ids.value);
  });
});

test.each(['where', 'orderBy'])('if %s throws, the write stands, and the window fails and recovers', (name) => {
  const [rows, error] = [rowsOf(3), jest.fn()];
  const window = deriveRows(rows, {
    [name]: (...given) => (given.some((row) => row.bad) ? fail() : 1 - given.length + 1),
  });
  [window.ids, window.item(0)].forEach((value) => value.subscribe({ error }));
  rows.set({ id: 1, bad: true });
  expect([rows.get(1).bad, error.mock.calls.length]).toEqual([true, 2]);
  expect(() => window.get(0)).toThrow('boom');
  rows.remove(1);
  expect(window.ids.value).toEqual([0, 2]);
});

test.each([
  [{ limit: -1 }, 'deriveRows got the limit -1. Pass a whole number that is not negative.'],
  [{ offset: 0.5 }, 'the offset 0.5'],
  [{ offset: Infinity }, 'the offset Infinity'],
  [{ limit: '5' }, 'the limit "5"'],
  [{ orderBy: 'rank' }, 'deriveRows got "rank" as orderBy. Pass a function, or leave it out.'],
  [isOpen, 'as its query. Pass { where, orderBy, offset, limit }.'],
])('refuses the query %p', (query, message) => {
  expect(() => deriveRows(rowsOf(1), query)).toThrow(message);
  expect(() => deriveRows(rowsOf(1), state(query)).all.value).toThrow(message);
});

test('refuses a source that is no collection', () => {
  expect(() => deriveRows([], {})).toThrow('deriveRows got [] as its source. Pass a collection, not its rows.');
});

test.each(['ids', 'item'])('Nothing leaked: a window is collected once nobody observes its %s', async (part) => {
  const [rows, page] = [rowsOf(3), state(0)];
  const [reference, subscription] = ((where) => {
    const window = deriveRows(
      rows,
      derive(page, (offset) => ({ where, offset })),
    );
    return [new WeakRef(where), (part === 'ids' ? window.ids : window.item(1)).subscribe(() => {})];
  })(() => true);
  rows.remove(0);
  expect(await isCollected(reference)).toBe(false);
  subscription.unsubscribe();
  expect([await isCollected(reference), rows.size.value, page.observed]).toEqual([true, 2, false]);
});
