import fc from 'fast-check';
import { channel, collection, Interactor, restore, snapshot, state, undoHistory } from 'planflow';
import { deferred, fail, isCollected, record, scripted, storeOf } from 'test-support';

function setUp(options) {
  const store = storeOf({ title: state(''), rows: collection((row) => row.id), history: undoHistory(options) });
  store.rows.setAll([...'abc'].map((id) => ({ id, n: 0 })));
  const show = () => store.rows.all.value.map(({ id, n }) => id + n).join(' ');
  return { store, ...store, show };
}

test('undo and redo walk through every earlier state', () => {
  const id = fc.constantFrom(...'abcde');
  const row = fc.record({ id, n: fc.nat(1) }, { noNullPrototype: true });
  const write = fc.oneof(
    fc.tuple(fc.constant('set'), row),
    fc.tuple(fc.constant('remove'), id),
    fc.tuple(fc.constant('move'), id, fc.nat(4)),
    fc.tuple(fc.constant('setAll'), fc.uniqueArray(row, { selector: (each) => each.id })),
    fc.tuple(fc.constant('title'), id),
  );
  const step = fc.record({
    op: fc.constantFrom('record', 'record', 'record', 'undo', 'undo', 'redo'),
    writes: fc.array(write, { maxLength: 4 }),
    merge: fc.constantFrom(undefined, 'key'),
    throws: fc.nat(5).map((n) => !n),
  });
  const property = fc.property(fc.array(step, { minLength: 8, maxLength: 25 }), (steps) => {
    const [{ store, title, rows, history }, { act }] = [setUp(), scripted({ onError() {} })];
    const read = () => JSON.stringify(snapshot(store));
    let [states, at, open] = [[read()], 0, undefined];
    for (const { op, writes, merge, throws } of steps) {
      const run = () =>
        writes.forEach(([name, ...args]) => (name === 'title' ? title.next(...args) : rows[name](...args)));
      act(() => [history[op](run, { merge }), throws && fail()]);
      if (!throws && op !== 'record') {
        [at, open] = [Math.max(0, Math.min(states.length - 1, at + (op === 'undo' ? -1 : 1)))];
      } else if (!throws && read() !== states[at]) {
        states = states.slice(0, merge && merge === open ? at : at + 1);
        open = read() === states.at(-1) ? undefined : (states.push(read()), merge);
        at = states.length - 1;
      }
      expect([read(), history.canUndo.value, history.canRedo.value]).toEqual([
        states[at],
        at > 0,
        at < states.length - 1,
      ]);
    }
    for (; at > 0; at--) expect((history.undo(), read())).toBe(states[at - 1]);
    for (const later of states.slice(1)) expect((history.redo(), read())).toBe(later);
  });
  fc.assert(property, { seed: 20261220, numRuns: 300 });
});

describe("another's change", () => {
  test('stays, the rest of the step is undone, and the step is used up', () => {
    const { title, rows, history, show } = setUp();
    history.record(() => [
      title.next('mine'),
      rows.set({ id: 'a', n: 1 }),
      rows.set({ id: 'b', n: 1 }),
      rows.remove('c'),
    ]);
    title.next('theirs');
    ['a', 'c'].forEach((id) => rows.set({ id, n: 9 }));
    history.undo();
    expect([title.value, show(), history.canUndo.value]).toEqual(['theirs', 'a9 b0 c9', false]);
    history.redo();
    expect([title.value, show()]).toEqual(['theirs', 'a9 b1 c9']);
  });

  test('is not one that only brings equal copies, as a load does', () => {
    const { store, rows, history, show } = setUp();
    history.record(() => rows.set({ id: 'a', n: 1 }));
    restore(store, { rows: rows.all.value.map(({ id, n }) => ({ n, id })) });
    history.undo();
    expect(show()).toBe('a0 b0 c0');
  });

  test('ends a merge', () => {
    const { title, history } = setUp();
    const type = (text) => history.record(() => title.next(text), { merge: 'title' });
    type('a');
    title.next('theirs');
    ['theirs b', 'theirs bc'].forEach(type);
    history.undo();
    expect(title.value).toBe('theirs');
  });

  test.each([
    [['a'], 'b0 c0'],
    [['c'], 'a0 b0'],
    [['a', 'c'], 'b0'],
  ])('that removes the neighbours %j leaves a row a place to come back to', (gone, expected) => {
    const { rows, history, show } = setUp();
    history.record(() => rows.remove('b'));
    gone.forEach((id) => rows.remove(id));
    history.undo();
    expect(show()).toBe(expected);
  });
});

test('a step holds only the rows that setAll changed', () => {
  const { rows, history, show } = setUp();
  history.record(() => rows.setAll([...rows.all.value.slice(1), rows.get('a')]));
  ['b', 'c'].forEach((id) => rows.set({ id, n: 9 }));
  history.undo();
  expect(show()).toBe('a0 b9 c9');
});

test('a changed function is a change', () => {
  const [{ history }, order] = [setUp(), state({ by: Number })];
  history.record(() => order.next({ by: String }));
  history.undo();
  expect(order.value.by).toBe(Number);
});

test('keeps only the newest steps, and clear forgets all', async () => {
  const { title, history } = setUp({ limit: 2 });
  const reference = ((first) => (title.next(first), new WeakRef(first)))({});
  [...'abc'].forEach((text) => history.record(() => title.next(text)));
  [1, 2, 3].forEach(() => history.undo());
  expect([title.value, await isCollected(reference)]).toEqual(['a', true]);
  history.clear();
  expect([history.canUndo.value, history.canRedo.value]).toEqual([false, false]);
});

test('repeats no event, is left out of snapshots, and makes one step of a record inside a record', () => {
  const [{ store, title, rows, history }, events] = [setUp(), channel()];
  const heard = record(events);
  history.record(() => [title.next('a'), events.emit('saved'), history.record(() => rows.clear())]);
  ['undo', 'redo', 'undo'].forEach((name) => history[name]());
  expect([heard, Object.keys(snapshot(store)), rows.size.value, title.value]).toEqual([
    ['saved'],
    ['title', 'rows'],
    3,
    '',
  ]);
});

test('works beneath a guess, and refuses to record one', async () => {
  const { rows, history, show } = setUp();
  const bump = (by) => rows.modify('a', (row) => (row.n += by));
  const task = new Interactor(scripted().presenter).task(() => deferred(), {
    optimistic: (run) => ({ type: 'guessed', run }),
  });
  task(() => bump(10));
  history.record(() => bump(1));
  expect(show()).toBe('a11 b0 c0');
  history.undo();
  expect(show()).toBe('a10 b0 c0');
  await expect(task(() => history.record(() => bump(5)))).rejects.toThrow(
    'history.record was called in an optimistic action.',
  );
  task(() => history.redo());
  expect([show(), history.canRedo.value]).toEqual(['a10 b0 c0', false]);
  task.cancel();
  expect([show(), history.canRedo.value]).toEqual(['a0 b0 c0', true]);
});

test.each([
  [() => undoHistory({ limit: 0 }), 'undoHistory got the limit 0. Pass a whole number above 0.'],
  [() => undoHistory({ limit: '5' }), 'the limit "5"'],
  [(history) => history.record(() => history.undo()), 'history.undo was called inside history.record.'],
  [(history) => history.record(async () => {}), 'history.record got an async function.'],
])('refuses misuse (%#)', (misuse, message) => {
  expect(() => misuse(undoHistory())).toThrow(message);
});

test.each([
  [null, 'a'],
  [false, 'a'],
  [0, ''],
  ['', ''],
])('after two steps with the merge key %p, undo gives %p', (merge, text) => {
  const { title, history } = setUp();
  ['a', 'b'].forEach((next) => history.record(() => title.next(next), { merge }));
  history.undo();
  expect(title.value).toBe(text);
});

describe('a step', () => {
  const ids = ({ ids }) => ids.value.join('');
  const flags = ({ canUndo, canRedo }) => [canUndo.value, canRedo.value];
  const rowsOf = (text) => [...text].map((id) => ({ id, n: 0 }));

  test.each([
    ['a move to the top', (rows) => rows.move('c', 0), 'cab'],
    ['two moves', (rows) => [rows.move('a', 2), rows.move('b', 1)], 'cba'],
    ['the removal of two neighbours', (rows) => [rows.remove('a'), rows.remove('b')], 'c'],
    ['setAll', (rows) => rows.setAll(rowsOf('cxa')), 'cxa'],
  ])('of %s is undone and redone', (_, write, after) => {
    const { rows, history } = setUp();
    history.record(() => write(rows));
    expect([ids(rows), flags(history)]).toEqual([after, [true, false]]);
    history.undo();
    expect([ids(rows), flags(history)]).toEqual(['abc', [false, true]]);
    history.redo();
    expect(ids(rows)).toBe(after);
  });

  test("of setAll holds only the rows that changed, so another's later move of the others stays", () => {
    const { rows, history } = setUp();
    rows.setAll(rowsOf('abcde'));
    history.record(() => rows.setAll([...'eabcd'].map((id) => rows.get(id))));
    rows.move('c', 1);
    history.undo();
    expect(ids(rows)).toBe('cabde');
  });

  test('leaves a row where it is if another has edited it since', () => {
    const { rows, history, show } = setUp();
    history.record(() => rows.move('c', 0));
    rows.set({ id: 'c', n: 1 });
    history.undo();
    expect(show()).toBe('c1 a0 b0');
  });

  test('that changes nothing is none, and leaves what can be redone', () => {
    const { title, rows, history } = setUp();
    history.record(() => title.next('a'));
    history.undo();
    history.record(() => [title.next(''), rows.move('a', 2), rows.move('a', 0)]);
    expect(flags(history)).toEqual([false, true]);
  });

  test('that is joined with its opposite is gone, and earlier ones stay', () => {
    const { title, rows, history } = setUp();
    for (const text of 'ab') history.record(() => title.next(text));
    for (const index of [2, 1, 0]) history.record(() => rows.move('a', index), { merge: 'drag' });
    expect(flags(history)).toEqual([true, false]);
    history.undo();
    expect([title.value, ids(rows)]).toEqual(['a', 'abc']);
  });

  test('is not joined with one of which another has changed a part', () => {
    const { title, rows, history, show } = setUp();
    history.record(() => [title.next('a'), rows.set({ id: 'a', n: 1 })], { merge: 'key' });
    title.next('theirs');
    history.record(() => rows.set({ id: 'a', n: 2 }), { merge: 'key' });
    history.undo();
    expect(show()).toBe('a1 b0 c0');
  });

  test('inside another is part of that one', () => {
    const { title, history } = setUp();
    history.record(() => [title.next('a'), history.record(() => title.next('b'))]);
    history.undo();
    expect([title.value, flags(history)]).toEqual(['', [false, true]]);
  });

  test.each([
    [1, 'b'],
    [Infinity, ''],
  ])('beyond the limit of %d is forgotten', (limit, oldest) => {
    const { title, history } = setUp({ limit });
    for (const text of 'abc') history.record(() => title.next(text));
    for (const _ of 'abc') history.undo();
    expect(title.value).toBe(oldest);
  });

  test('is forgotten by clear, done or undone', () => {
    const { title, history } = setUp();
    expect(flags(history)).toEqual([false, false]);
    for (const text of 'ab') history.record(() => title.next(text));
    history.undo();
    history.clear();
    expect([title.value, flags(history)]).toEqual(['a', [false, false]]);
  });

  test.each(['redo', 'clear'])('cannot call %s', (name) => {
    const { history } = setUp();
    expect(() => history.record(() => history[name]())).toThrow(`history.${name} was called inside history.record`);
  });
});

test('an undone removal goes back to the top, or beside the neighbour that is left', () => {
  const { rows, history } = setUp();
  history.record(() => rows.remove('a'));
  rows.move('b', 1);
  history.undo();
  expect(rows.ids.value).toEqual([...'acb']);
  history.record(() => rows.remove('c'));
  record(rows.item('a'));
  rows.remove('a');
  history.undo();
  expect(rows.ids.value).toEqual([...'cb']);
});

test("setAll in a step does not count a row that it leaves alone, so another's edit of that one ends no merge", () => {
  const { rows, history, show } = setUp();
  const edit = (n) => history.record(() => rows.setAll([{ id: 'a', n }, ...rows.all.value.slice(1)]), { merge: 'a' });
  edit(1);
  rows.set({ id: 'c', n: 9 });
  edit(2);
  history.undo();
  expect(show()).toBe('a0 b0 c9');
});
