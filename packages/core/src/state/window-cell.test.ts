import { BehaviorSubject, Subject } from 'rxjs';
import { batch, collection, derive, deriveRows, state } from 'planflow';
import { fail, record, scripted } from 'test-support';

const byRank = (a, b) => a.rank - b.rank;
const range = (length) => Array.from({ length }, (_, i) => i);

function rowsOf(length) {
  const rows = collection((row) => row.id);
  rows.setAll(range(length).map((id) => ({ id, rank: id })));
  return rows;
}

describe('a window on the ranks 3 to 5 of ten rows', () => {
  const changes = [
    ['an edit inside', (rows) => rows.set({ id: 4, rank: 4, n: 1 })],
    ['an edit at its first rank', (rows) => rows.set({ id: 3, rank: 3, n: 1 })],
    ['an edit outside', (rows) => rows.set({ id: 8, rank: 8, n: 1 })],
    ['a row that comes before it', (rows) => rows.set({ id: 10, rank: -1 })],
    ['a row that leaves before it', (rows) => rows.remove(0)],
    ['a row that leaves it', (rows) => rows.remove(4)],
    ['a row that crosses it', (rows) => rows.set({ id: 9, rank: -1 })],
    ['a row that stops matching', (rows) => rows.set({ id: 4, rank: 4, hidden: true })],
    ['two rows that change places', (rows) => [rows.set({ id: 3, rank: 5 }), rows.set({ id: 5, rank: 3 })]],
    ['a later start', (_, ask) => ask({ offset: 4, limit: 2 })],
    ['a later end', (_, ask) => ask({ limit: 5 })],
    ['another filter', (_, ask) => ask({ where: ({ id }) => id % 2 })],
    ['another order', (_, ask) => ask({ orderBy: (a, b) => b.rank - a.rank })],
    ['no order', (rows, ask) => [ask({ orderBy: undefined }), rows.move(9, 4)]],
  ];

  function setUp() {
    const [rows, query] = [rowsOf(10), state({ where: (row) => !row.hidden, orderBy: byRank, offset: 3, limit: 3 })];
    const window = deriveRows(rows, query);
    const values = [window.ids, window.all, window.size, ...range(11).map((id) => window.item(id))];
    const logs = values.map(record);
    const check = () => {
      const { where, orderBy = () => 0, offset, limit } = query.value;
      const shown = rows.all.value
        .filter(where)
        .sort(orderBy)
        .slice(offset, offset + limit);
      const items = range(11).map((id) => shown.find((row) => row.id === id));
      expect(logs.map((log) => log.at(-1))).toEqual([shown.map(({ id }) => id), shown, shown.length, ...items]);
    };
    return { rows, window, check, ask: (more) => query.next({ ...query.value, ...more }) };
  }

  test.each(changes)('follows %s', (_, change) => {
    const { rows, ask, check } = setUp();
    batch(() => change(rows, ask));
    check();
    rows.set({ id: 10, rank: 3.5 });
    check();
  });

  test.each(changes)('forgets %s that it was read after, and that is rolled back', (_, change) => {
    const { rows, window, ask, check } = setUp();
    scripted({ onError() {} }).act(() => [change(rows, ask), window.all.value, fail()]);
    check();
    rows.set({ id: 10, rank: 3.5 });
    check();
  });
});

describe('a window tests only the rows that are written', () => {
  let rows, offset, where, window;
  const tested = (change) => (where.mockClear(), change(), where.mock.calls.map(([{ id }]) => id));
  beforeEach(() => {
    [rows, offset, where] = [rowsOf(5), state(0), jest.fn(() => true)];
    window = deriveRows(
      rows,
      derive(offset, (n) => ({ where, orderBy: byRank, offset: n })),
    );
  });

  test('while one item is observed', () => {
    const other = window.item(0).subscribe();
    const seen = record(window.item(1));
    other.unsubscribe();
    window.ids.subscribe().unsubscribe();
    expect([tested(() => rows.set({ id: 1, rank: 9 })), seen.length]).toEqual([[1], 2]);
  });

  test('when it was read before it was observed', () => {
    expect(window.size.value).toBe(5);
    expect(tested(() => [offset.next(1), window.size.value])).toEqual([]);
    expect(tested(() => [record(window.ids), rows.set({ id: 1, rank: 9 })])).toEqual([1]);
  });

  test('after a rollback', () => {
    record(window.ids);
    const attempt = (write) => scripted({ onError() {} }).act(() => [write(), window.ids.value, fail()]);
    expect(tested(() => attempt(() => rows.set({ id: 1, rank: 9 })))).toEqual([1, 1]);
    expect(tested(() => attempt(() => offset.next(1)))).toEqual([]);
  });

  test('but all of them after writes that it did not watch', () => {
    window.ids.subscribe().unsubscribe();
    rows.remove(0);
    expect(record(window.ids)).toEqual([[1, 2, 3, 4]]);
  });
});

test('a window on a window follows it, keeps its order in ties, and fails with it', () => {
  const rows = rowsOf(3);
  const inner = deriveRows(rows, { where: (row) => !row.broken || fail(), orderBy: (a, b) => b.rank - a.rank });
  const outer = deriveRows(inner, { orderBy: (a, b) => (a.id % 2) - (b.id % 2) });
  const [seen, error] = [[], jest.fn()];
  outer.ids.subscribe({ next: (ids) => seen.push(ids.join('')), error });
  rows.set({ id: 4, rank: 1.5 });
  rows.set({ id: 5, broken: true });
  expect([seen, error.mock.calls, outer.keyOf({ id: 7 })]).toEqual([['201', '2401'], [[new Error('boom')]], 7]);
});

test('an item follows a query that turns to a plain subject', () => {
  const [flag, subject, read] = [state(false), new BehaviorSubject(0), []];
  const item = deriveRows(
    rowsOf(2),
    derive((get) => ({ offset: get(flag) ? get(subject) : 0 })),
  ).item(0);
  subject.subscribe((n) => n && read.push(item.value));
  const seen = record(item);
  flag.next(true);
  subject.next(1);
  expect([read, seen.length]).toEqual([[undefined], 2]);
});

test.each([
  ['rising', (i) => i],
  ['falling', (i) => -i],
  ['closing in from both ends', (i) => (i % 2 ? 1000 - i : i)],
])('after 120 rows with ranks that are %s, and removals, a write compares only a few', (_, rankOf) => {
  const rows = rowsOf(0);
  let [comparisons, most] = [0, 0];
  const window = deriveRows(rows, { orderBy: (a, b) => (comparisons++, byRank(a, b)) });
  const totals = record(window.total);
  for (const id of range(120)) {
    comparisons = 0;
    rows.set({ id, rank: rankOf(id) });
    most = Math.max(most, comparisons);
  }
  for (const i of range(60)) rows.remove((i * 37) % 120);
  const sorted = [...rows.all.value].sort(byRank);
  expect([window.all.value, totals.at(-1)]).toEqual([sorted, 60]);
  expect(most).toBeLessThanOrEqual(14);
});

test.each([0, 1, 2, 5])("ties keep the source's order through 70 moves to the index %i", (index) => {
  const rows = rowsOf(6);
  const window = deriveRows(rows, { orderBy: () => 0 });
  const seen = record(window.ids);
  for (let move = 0; move < 70; move++) {
    rows.move(rows.ids.value[(index + 1 + (index ? 0 : move % 3)) % 6], index);
    expect(seen.at(-1).join()).toBe(rows.ids.value.join());
  }
});

test.each([
  [() => deriveRows(undefined, {}), 'deriveRows got undefined as its source'],
  [() => deriveRows({ all: state([]) }, {}), 'as its source. Pass a collection'],
  [() => deriveRows({ keyOf: Number }, {}), 'as its source. Pass a collection'],
])('a source that is no collection is refused (%#)', (misuse, message) => expect(misuse).toThrow(message));

test('an observed window with no order takes in one row without testing the others', () => {
  const [rows, where] = [rowsOf(3), jest.fn(() => true)];
  const seen = record(deriveRows(rows, { where }).ids);
  rows.set({ id: 3 });
  expect([seen.at(-1), where.mock.calls.length]).toEqual([[0, 1, 2, 3], 4]);
});

test('two items that were made for one key each follow it until they leave', () => {
  const rows = rowsOf(1);
  const window = deriveRows(rows, {});
  const [first, second] = [window.item(0), window.item(0)];
  const [subscription, seen] = [first.subscribe(), record(second)];
  subscription.unsubscribe();
  rows.remove(0);
  expect(seen).toEqual([{ id: 0, rank: 0 }, undefined]);
});

test('an observable with no current value is refused, as a query and as the rows of a source', () => {
  expect(() => deriveRows(rowsOf(0), new Subject())).toThrow(/^deriveRows got .+ no current value/);
  expect(() => deriveRows({ all: new Subject(), keyOf: Number }, {})).toThrow(/^deriveRows got .+ no current value/);
});

test('a window on a window lets go of it', () => {
  const [rows, where] = [rowsOf(1), jest.fn()];
  deriveRows(deriveRows(rows, { where }), {}).ids.subscribe().unsubscribe();
  rows.set({ id: 1 });
  expect(where).toHaveBeenCalledTimes(1);
});
