import { original, produce } from 'immer';
import { channel, collection, Presenter, state } from 'planflow';
import { record, recordWarnings } from 'test-support';

test('what is written from inside a recipe keeps its cycles, its sharing and its getters', () => {
  const [source, target, getter] = [state({ row: { n: 1 } }), state(null), jest.fn()];
  const ring = [];
  ring.push(ring);
  source.modify(({ row }) => {
    const shared = [row];
    target.next(Object.defineProperty({ ring, a: shared, b: shared }, 'lazy', { get: getter }));
  });
  const { value } = target;
  expect([value.ring === ring, value.a === value.b, value.a]).toEqual([true, true, [{ n: 1 }]]);
  expect([Reflect.ownKeys(value), getter.mock.calls]).toEqual([['ring', 'a', 'b', 'lazy'], []]);
});

test('once a recipe has ended, a write does not look inside its value', () => {
  const [target, { proxy, revoke }] = [state({}), Proxy.revocable({}, {})];
  target.modify((draft) => void (draft.n = 1));
  revoke();
  const value = { proxy };
  target.next(value);
  expect(target.value === value).toBe(true);
});

test('a draft in a cycle gives way in all of it, also as a key', () => {
  const [source, target] = [state({ row: { n: 1 } }), state(null)];
  source.modify(({ row }) => {
    const node = { row, children: new Set(), names: new Map([[row, 'row']]) };
    node.children.add({ parent: node });
    target.next(node);
  });
  const { value } = target;
  expect([[...value.children][0].parent === value, value.row]).toEqual([true, { n: 1 }]);
  expect([value.row === source.value.row, value.names.get(value.row)]).toEqual([true, 'row']);
});

test('data of any depth can be written from inside a recipe', () => {
  const [source, target] = [state({ row: { n: 1 } }), state(null)];
  source.modify(({ row }) => target.next(Array.from({ length: 20_000 }).reduce((inner) => ({ inner }), row)));
  let value = target.value;
  while (value.inner) value = value.inner;
  expect(value).toBe(source.value.row);
});

test('recipes inside each other do not look into what their edits leave alone, even if it moves', () => {
  const ownKeys = jest.fn(Reflect.ownKeys);
  const [outer, inner] = [0, 1].map(() => state({ list: { rows: [new Proxy({}, { ownKeys })] } }));
  const prepend = (draft) => void (draft.list.rows = [{}, ...original(draft.list.rows)]);
  const looksOf = (edit) => (ownKeys.mockClear(), edit(), ownKeys.mock.calls.length);
  const apart = looksOf(() => [outer, inner].forEach((each) => each.modify(prepend)));
  expect(looksOf(() => outer.modify((draft) => (prepend(draft), inner.modify(prepend))))).toBe(apart);
  expect([outer, inner].map(({ value }) => value.list.rows.length)).toEqual([3, 3]);
});

test("the members of a map's draft outlive the recipe with it", () => {
  const [source, target] = [state(new Map([['a', { n: 1 }]])), state(null)];
  source.modify((map) => target.next(map.set('b', { n: 2 })));
  expect([...target.value.values()]).toEqual([{ n: 1 }, { n: 2 }]);
});

test("a draft is found even in the target's own value, where a change in place has put it", () => {
  const [source, target] = [state([{ n: 1 }]), state([])];
  recordWarnings();
  source.modify((draft) => {
    target.value.push({ row: draft.pop() });
    target.next([...target.value]);
  });
  expect(target.value).toEqual([{ row: { n: 1 } }]);
});

test("an array's copy keeps its gaps and its named members", () => {
  const [source, target] = [state({ row: { n: 1 } }), state(null)];
  source.modify(({ row }) => target.next(Object.assign(new Array(3), { 1: 'one', row })));
  expect([target.value.length, Object.entries(target.value)]).toEqual([
    3,
    [
      ['1', 'one'],
      ['row', { n: 1 }],
    ],
  ]);
});

describe('a new object that holds drafts, and goes both into the draft and elsewhere, is one object', () => {
  const targets = {
    'a state': (target = state(null)) => [(twin) => target.next(twin), () => target.value],
    'a part of a state': (target = state(null)) => [(twin) => target.next({ twin }), () => target.value.twin],
    'another recipe': (list = state([])) => [(twin) => list.modify((draft) => draft.push(twin)), () => list.value[0]],
    'a row': (rows = collection(({ id }) => id)) => [
      (twin) => [rows.set(twin), rows.all.value],
      () => rows.all.value[0],
    ],
    'an event': (events = channel(), seen = record(events)) => [(twin) => events.emit(twin), () => seen[0]],
    'an action'(target = state(null)) {
      const { dispatch } = new Presenter({}, { translate: ({ twin }) => target.next(twin) });
      return [(twin) => dispatch({ type: 'copied', twin }), () => target.value];
    },
  };

  test.each(Object.keys(targets))('in %s', (name) => {
    const [todos, [give, read]] = [state([{ id: 1, tags: ['x'] }]), targets[name]()];
    let twin;
    todos.modify((draft) => {
      twin = { ...draft[0], id: 2 };
      give(twin);
      draft.push(twin);
      twin.title = 'Copy';
    });
    expect(twin).toEqual({ id: 2, tags: ['x'], title: 'Copy' });
    expect([todos.value[1] === twin, read() === twin]).toEqual([true, true]);
  });
});

test("a draft of the app's own immer stays out of the store", () => {
  const [source, target] = [state({}), state(null)];
  produce({ row: { n: 1 } }, ({ row }) => source.modify(() => target.next({ row })));
  expect(target.value).toEqual({ row: { n: 1 } });
});

test('a recipe may assign data with a cycle', () => {
  const [source, ring] = [state({ ring: null }), []];
  ring.push(ring);
  source.modify((draft) => (draft.ring = ring));
  expect(source.value.ring === ring).toBe(true);
});
