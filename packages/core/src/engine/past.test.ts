// A framework is played here, by what its binding tells the core. tests/bindings has the real ones.
import { BehaviorSubject, Subject } from 'rxjs';
import { collection, Container, derive, fromObservable, Interactor, state, token } from 'planflow';
import { record, scripted } from 'test-support';
import {
  asBrowser,
  assumeServed,
  noteHydratingCommit,
  noteHydratingRender,
  noteMounted,
  readAsServed,
  rowListOf,
} from '../internal.js';

let rendering = false;
const isRendering = () => rendering;
const served = (value) => readAsServed(() => value.value);

function render(body = () => {}) {
  noteHydratingRender(isRendering);
  rendering = true;
  try {
    return body();
  } finally {
    rendering = false;
  }
}

function hydrate(body) {
  const result = render(body);
  noteHydratingCommit();
  return result;
}

function rowsOf(...ids) {
  const rows = collection((row) => row.id);
  rows.setAll(ids.map((id) => ({ id })));
  return rows;
}

test('after a commit, a state and what is derived from it can be read as served, and nobody hears of that', () => {
  const count = state(1);
  const double = derive(count, (n) => n * 2);
  const seen = record(double);
  hydrate();
  expect(served(double)).toBeUndefined();
  count.next(2);
  count.next(3);
  expect([served(count), served(double), double.value, seen]).toEqual([[1], [2], 6, [2, 4, 6]]);
});

test("what a render writes is the server's", () => {
  const count = state(1);
  hydrate();
  count.next(2);
  render(() => count.next(3));
  expect(served(count)).toBeUndefined();
});

test("but not what it writes on the browser's behalf", () => {
  const [count, other] = [state(1), state(1)];
  hydrate();
  render(() => [asBrowser(() => count.next(2)), other.next(2)]);
  expect([served(count), served(other)]).toEqual([[1], undefined]);
});

test("a write between a render and its commit is an effect's, and one that a render follows is top-level code's", () => {
  const [byEffect, byTopLevel] = [state(1), state(1)];
  render();
  byTopLevel.next(2);
  render();
  byEffect.next(2);
  expect(served(byEffect)).toBeUndefined();
  noteHydratingCommit();
  expect([served(byEffect), served(byTopLevel)]).toEqual([[1], undefined]);
});

test('what was made after the last commit is on no page yet', () => {
  hydrate();
  const [count, rows] = [state(1), rowsOf('a')];
  count.next(2);
  rows.remove('a');
  noteHydratingCommit();
  expect([served(count), served(rows.ids)]).toEqual([undefined, undefined]);
});

test('what a container builds is as old as the container, even by way of another factory', () => {
  const [Inner, Outer] = [token('inner'), token('outer')];
  const container = new Container()
    .provide(Inner, () => state(1))
    .provide(Outer, (resolver) => [resolver.get(Inner), state(1)]);
  hydrate();
  const values = [...container.get(Outer), state(1)];
  for (const value of values) value.next(2);
  expect(values.map(served)).toEqual([[1], [1], undefined]);
});

test('a young child container gives its age only to what it keeps', () => {
  const [Old, Young] = [token('old'), token('young')];
  const root = new Container().provide(Old, () => state(1));
  hydrate();
  const values = root
    .child()
    .provide(Young, (resolver) => [resolver.get(Old), state(1)])
    .get(Young);
  for (const value of values) value.next(2);
  expect(values.map(served)).toEqual([[1], undefined]);
});

describe('a collection', () => {
  const read = (rows) => readAsServed(() => [rows.get('a'), rows.get('b'), rows.has('c')]);

  test.each([
    ['single writes', (rows) => [rows.set({ id: 'a', n: 1 }), rows.remove('b'), rows.set({ id: 'c' })]],
    ['setAll', (rows) => rows.setAll([{ id: 'a', n: 1 }, { id: 'c' }])],
  ])('is read as served after %s, by the row and as a whole', (_, write) => {
    const rows = hydrate(() => rowsOf('a', 'b'));
    write(rows);
    expect(read(rows)).toEqual([[{ id: 'a' }, { id: 'b' }, false]]);
    expect([served(rows.ids), served(rows.size), served(rows.item('b'))]).toEqual([[['a', 'b']], [2], [{ id: 'b' }]]);
    expect(rows.all.value).toEqual([{ id: 'a', n: 1 }, { id: 'c' }]);
  });

  test('takes the rows that a render writes for served, and keeps the past of the others', () => {
    const rows = hydrate(() => rowsOf('a', 'b', 'c'));
    rows.set({ id: 'a', n: 1 });
    rows.set({ id: 'browser' });
    render(() => [rows.set({ id: 'd' }), rows.set({ id: 'b', n: 2 }), rows.remove('c')]);
    expect(read(rows)).toEqual([[{ id: 'a' }, { id: 'b', n: 2 }, false]]);
    expect(served(rows.all)).toEqual([[{ id: 'a' }, { id: 'b', n: 2 }, { id: 'd' }]]);
  });

  test.each([
    ['setAll', (rows) => rows.setAll([{ id: 'c' }])],
    ['move', (rows) => rows.move('b', 0)],
  ])("is the server's as a whole after %s in a render", (_, write) => {
    const rows = hydrate(() => rowsOf('a', 'b'));
    rows.set({ id: 'a', n: 1 });
    render(() => write(rows));
    expect(served(rows.all)).toBeUndefined();
  });
});

test('a guess is not part of what was served, and is still there afterwards', () => {
  const count = hydrate(() => state(1));
  const { presenter } = scripted();
  const guess = { type: 'guessed', run: () => count.next(2) };
  const task = new Interactor(presenter).task(() => new Promise(() => {}), { optimistic: () => guess });
  task();
  expect([served(count), count.value]).toEqual([[1], 2]);
  task.cancel();
  expect(count.value).toBe(1);
});

test('a translator reads the present', () => {
  const count = hydrate(() => state(1));
  count.next(2);
  scripted().act(() => expect(served(count)).toBeUndefined());
});

test('a server has the initial value of an observable, or what it emits at once if the server subscribes', () => {
  const source = new BehaviorSubject('first');
  const value = hydrate(() => fromObservable(source, 'initial'));
  value.subscribe().unsubscribe();
  source.next('later');
  const seen = record(value);
  const asServed = [false, true].map((subscribes) => readAsServed(() => value.value, subscribes));
  expect([asServed, seen]).toEqual([[['initial'], ['first']], ['later']]);
});

test("an emission is the browser's, even in a render", () => {
  const source = new Subject();
  const value = hydrate(() => fromObservable(source, 0));
  record(value);
  render(() => source.next(1));
  expect([served(value), readAsServed(() => value.value, true)]).toEqual([[0], [0]]);
});

test('data that is assumed to be served leaves the present as it is, and counts only for what is on the page', () => {
  const count = hydrate(() => state(1));
  const young = state(1);
  assumeServed(() => [count.next(2), young.next(2)]);
  expect([served(count), count.value, served(young)]).toEqual([[2], 1, undefined]);
});

test('a hydrating render begins another page if the last hook has left, and none has come since', () => {
  const count = hydrate(() => state(1));
  count.next(2);
  for (const change of [1, -1, 1]) noteMounted(change);
  expect(render(() => served(count))).toEqual([1]);
  noteMounted(-1);
  expect(render(() => served(count))).toBeUndefined();
  count.next(3);
  expect(render(() => served(count))).toBeUndefined();
});

test('a row that is read as served leaves the others as they are', () => {
  const rows = hydrate(() => rowsOf('a', 'b'));
  rows.clear();
  const indexed = readAsServed(() => rows.get('a') && [...rowListOf(rows).index.keys()]);
  expect(indexed).toEqual([['a']]);
});

test('by default, the server is taken not to have subscribed', () => {
  const value = hydrate(() => fromObservable(new BehaviorSubject('first'), 'initial'));
  record(value);
  expect(served(value)).toEqual(['initial']);
});
