import { collection, derive, state } from 'planflow';
import { fail, record, scripted } from 'test-support';

function rowsOf(...ids) {
  const rows = collection((row) => row.id);
  rows.setAll(ids.map((id) => ({ id, n: 0 })));
  return rows;
}

test('set replaces in place or adds at the end', () => {
  const rows = rowsOf('a', 'b');
  rows.set({ id: 'a', n: 1 });
  rows.set({ id: 'c', n: 2 });
  expect(rows.all.value.map(({ id, n }) => id + n)).toEqual(['a1', 'b0', 'c2']);
  expect([rows.size.value, rows.has('c'), rows.has('d'), rows.get('d')]).toEqual([3, true, false, undefined]);
});

test("changing a row wakes only that row's subscribers and those of all", () => {
  const rows = rowsOf('a', 'b');
  const logs = [rows.item('a'), rows.all, rows.item('b'), rows.ids, rows.size].map(record);
  rows.modify('a', (row) => row.n++);
  expect(logs.map((log) => log.length - 1)).toEqual([1, 1, 0, 0, 0]);
});

test('writing the same rows again wakes nobody', () => {
  const rows = rowsOf('a', 'b');
  const logs = [rows.item('a'), rows.all, rows.ids, rows.size].map(record);
  rows.set(rows.get('a'));
  rows.setAll(rows.all.value);
  rows.move('a', 0);
  expect(logs.map((log) => log.length)).toEqual([1, 1, 1, 1]);
});

test('many inserts and removals in one action are heard once', () => {
  const rows = rowsOf();
  const sizes = record(derive(rows.ids, (ids) => [ids.length]));
  scripted().act(() => {
    for (let id = 0; id < 1000; id++) rows.set({ id });
    for (let id = 0; id < 1000; id += 2) rows.remove(id);
  });
  expect(sizes).toEqual([[0], [500]]);
});

test.each([
  ['a', 1, 'bac'],
  ['c', 0, 'cab'],
  ['a', 99, 'bca'],
  ['a', Infinity, 'bca'],
  ['c', -1, 'cab'],
  ['missing', 0, 'abc'],
])('move(%s, %d) gives %s', (key, index, order) => {
  const rows = rowsOf('a', 'b', 'c');
  rows.move(key, index);
  expect([rows.ids.value.join(''), rows.size.value]).toEqual([order, 3]);
});

test('an item follows its key through removal and return, whenever it was asked for', () => {
  const rows = rowsOf();
  const [early, alsoEarly] = [rows.item('a'), rows.item('a')];
  rows.set({ id: 'a', n: 1 });
  const present = rows.item('a');
  expect(rows.item('a')).toBe(present);
  const seen = record(early);
  rows.clear();
  rows.set({ id: 'a', n: 2 });
  expect(seen.map((row) => row?.n)).toEqual([1, undefined, 2]);
  expect([alsoEarly.value.n, present.value.n]).toEqual([2, 2]);
});

test('a row whose last subscriber leaves in mid-action is still there after a rollback', () => {
  const rows = rowsOf('a');
  const subscription = rows.item('a').subscribe(() => {});
  expect(() => scripted().act(() => [rows.remove('a'), subscription.unsubscribe(), fail()])).toThrow('boom');
  expect(rows.has('a')).toBe(true);
});

test('modify and remove leave a missing row alone, even one that is observed', () => {
  const [rows, recipe] = [rowsOf('a'), jest.fn()];
  record(rows.item('b'));
  rows.modify('b', recipe);
  rows.remove('b');
  expect([recipe.mock.calls, rows.size.value]).toEqual([[], 1]);
});

test('a waiting setAll takes the rows as they were at the call', () => {
  const [rows, list] = [rowsOf(), [{ id: 'a' }]];
  state(0).subscribe(() => [rows.setAll(list), list.pop()]);
  expect(rows.ids.value).toEqual(['a']);
});

test.each([
  [(rows) => rows.setAll([{ id: 'x' }, { id: 'x' }]), 'setAll got two rows with the key "x". Give each its own key.'],
  [(rows) => rows.set({ name: 'x' }), 'The row {"name":"x"} has no key. Check the function given to collection.'],
  [
    (rows) => rows.modify('a', (row) => (row.id = 'b')),
    'modify changed the key "a" to "b". Use remove and set instead.',
  ],
  [(rows) => rows.move('a', NaN), 'move got the index NaN. Pass a whole number.'],
])('misuse is refused and loses nothing (%#)', (misuse, message) => {
  const rows = rowsOf('a', 'b');
  expect(() => misuse(rows)).toThrow(message);
  expect(rows.all.value).toEqual(rowsOf('a', 'b').all.value);
});

test.each([
  [(rows) => rows.set({ id: 'c' }), 'size c ids all'],
  [(rows) => rows.remove('a'), 'size a ids all'],
  [(rows) => rows.move('a', 1), 'ids all'],
  [(rows) => rows.setAll([{ id: 'c' }]), 'a c size ids all'],
])('the values of a collection are heard in a fixed order (%#)', (change, order) => {
  const [rows, log] = [rowsOf('a', 'b'), []];
  const values = { all: rows.all, ids: rows.ids, size: rows.size, a: rows.item('a'), c: rows.item('c') };
  for (const [name, value] of Object.entries(values)) value.subscribe(() => log.push(name));
  log.length = 0;
  change(rows);
  expect(log.join(' ')).toBe(order);
});
