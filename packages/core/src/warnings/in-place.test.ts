import { collection, derive, fromObservable, state } from 'planflow';
import { Subject } from 'rxjs';
import { fail, record, recordWarnings, scripted, survivors } from 'test-support';
import { reactive, watchSyncEffect } from 'vue';

const { act } = scripted();
let warnings;
beforeEach(() => void (warnings = recordWarnings()));

describe('a value that is changed in place and written again', () => {
  test('gets one warning for its line, whatever the state, and nobody hears', () => {
    for (const list of [state([]), state([])]) {
      const seen = record(list);
      for (const item of [1, 2]) act(() => (list.value.push(item), list.next(list.value)));
      expect(seen).toEqual([[1, 2]]);
    }
    expect(warnings).toEqual([
      expect.stringMatching(/in place and passed to next.*Use modify.*in-place\.test\.ts:\d+/),
    ]);
  });

  test.each([
    ['a nested field', { rows: [{ done: false }] }, (value) => (value.rows[0].done = true), (s) => s.next(s.value)],
    ['a new key', {}, (value) => (value.a = undefined), (s) => s.next(s.value)],
    ['a Vue object', reactive({ n: 1 }), (value) => value.n++, (s) => s.next(s.value)],
    ['a record', { ...Array(60).fill(0) }, (value) => (value.a = 1), (s) => s.next(s.value)],
    ['a map', new Map([['a', 1]]), (value) => value.set('a', 2), (s) => s.next(s.value)],
    ['a set', new Set(), (value) => value.add(1), (s) => s.next(s.value)],
    ['a long list that grows', Array(1e5).fill(0), (value) => value.push(1), (s) => s.next(s.value)],
    ['a long list that is reversed', [...Array(1e5).keys()], (value) => value.reverse(), (s) => s.next(s.value)],
  ])('is found in %s, outside a translator too', (_, value, change, write) => {
    const held = state(null);
    held.next(value);
    change(value);
    write(held);
    expect(warnings).toEqual([expect.stringContaining('in-place.test.ts')]);
  });

  test('is found in a write that has to wait, and in a row', () => {
    const [list, rows] = [state([]), collection(({ id }) => id)];
    state(0).subscribe(() => (list.value.push(1), list.next(list.value)));
    rows.setAll([{ id: 1 }, { id: 2 }]);
    for (const id of [1, 2]) act(() => rows.set(Object.assign(rows.get(id), { done: true })));
    expect(warnings).toEqual([
      expect.stringMatching(/passed to next.*in-place\.test\.ts/),
      expect.stringMatching(/passed to set.*in-place\.test\.ts/),
    ]);
  });
});

describe('a write gets no warning', () => {
  afterEach(() => expect(warnings).toEqual([]));

  test('of the same value, unchanged, or of a changed copy', () => {
    const [list, rows] = [state([{ n: NaN }]), collection(({ id }) => id)];
    list.next(list.value);
    list.modify((draft) => draft.push({ n: 1 }));
    list.next(list.value);
    list.next([...list.value, { n: 2 }]);
    rows.set({ id: 1 });
    rows.set(rows.get(1));
    rows.set({ ...rows.get(1), done: true });
  });

  test('of a class instance that has changed, or of data that holds one', () => {
    const player = new (class {
      time = 0;
    })();
    const states = [state(player), state({ player, bytes: new Uint8Array(1) })];
    player.time++;
    states[1].value.bytes[0]++;
    states.forEach((each) => each.next(each.value));
  });

  test('of a value with a ref or a Vue object inside, which has changed', () => {
    const value = { ref: { current: null }, form: reactive({ n: 1 }) };
    const held = state(value);
    value.ref.current = {};
    value.form.n++;
    held.next(value);
  });

  test('of a value that was finished in the action that first wrote it', () => {
    const [list, rows] = [state([]), collection(({ id }) => id)];
    act(() => {
      list.next([]);
      list.value.push(1);
      list.next(list.value);
      rows.set({ id: 1 });
      rows.set(Object.assign(rows.get(1), { done: true }));
    });
    list.next(list.value);
    rows.set(rows.get(1));
  });

  test('that subscribers hear, as another value came between', () => {
    const list = state([]);
    const [{ value }, seen] = [list, record(list)];
    state(0).subscribe(() => (value.push(1), list.next(null), list.next(value)));
    expect(seen).toEqual([value, null, value]);
  });
});

describe('looking at a value', () => {
  test('runs no getter, freezes nothing, and bears cycles and revoked proxies', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    const get = jest.fn(fail);
    const value = Object.defineProperty({ proxy, list: Object.defineProperty([], 0, { get }) }, 'lazy', {
      get,
      enumerable: true,
    });
    value.self = value;
    revoke();
    const held = state(value);
    held.next(value);
    expect(derive(held, () => 1).value).toBe(1);
    expect([get.mock.calls, warnings, Object.isExtensible(value)]).toEqual([[], [], true]);
  });

  test('does not make a Vue effect track it', () => {
    const [list, held, ran] = [reactive([]), state(null), jest.fn()];
    const stop = watchSyncEffect(() => ran(held.next({ list })));
    list.push(1);
    stop();
    expect(ran).toHaveBeenCalledTimes(1);
  });

  test('takes as many steps for 100,000 rows as for 1,000', () => {
    const stepsFor = (length) => {
      let steps = 0;
      const counted = (target) =>
        new Proxy(target, {
          getOwnPropertyDescriptor: (...args) => (steps++, Reflect.getOwnPropertyDescriptor(...args)),
        });
      const rows = counted(Array.from({ length }, (_, id) => counted({ id })));
      const held = state({ rows });
      record(derive(held, ({ rows }) => rows.length));
      steps = 0;
      held.next({ ...held.value });
      return steps;
    };
    expect(stepsFor(100_000)).toBe(stepsFor(1000));
  });
});

describe('the checks', () => {
  const counting = () => {
    const ownKeys = jest.fn(Reflect.ownKeys);
    return { counted: (target) => new Proxy(target, { ownKeys }), listings: () => ownKeys.mock.calls.length };
  };

  test('list the keys of one large record only, for a state and its derivation', () => {
    const { counted, listings } = counting();
    const held = state({});
    record(derive(held, ({ 0: first }) => first));
    for (let n = 0; n < 10; n++) held.next(counted({ ...Array(1001).fill(n) }));
    expect(listings()).toBe(1);
  });

  test('look at three of the rows that an action reads', () => {
    const { counted, listings } = counting();
    const rows = collection(({ id }) => id);
    rows.setAll(Array.from({ length: 100 }, (_, id) => counted({ id })));
    act(() => rows.ids.value.forEach((id) => rows.has(id) && rows.get(id + 50)));
    expect(listings()).toBe(3);
  });

  test('keep no value or row that was replaced or removed', async () => {
    const [held, rows] = [state({ list: [{}] }), collection(({ id }) => id)];
    rows.setAll([1, 2].map((id) => ({ id, tags: [] })));
    const sizes = record(derive((get) => get(held).list.length));
    const old = [held.value, held.value.list[0], rows.get(1), rows.get(2).tags].map((each) => new WeakRef(each));
    act(() => (held.next({ list: [] }), rows.remove(1), rows.set({ id: 2 })));
    expect(await survivors(old)).toEqual([]);
    expect([sizes, held.value, rows.size.value]).toEqual([[1, 0], { list: [] }, 1]);
  });

  test('bind no method', () => {
    const [{ next }, { get, set }] = [state(0), collection(({ id }) => id)];
    for (const unbound of [next, get, set]) expect(() => unbound({ id: 1 })).toThrow(/undefined/);
  });

  test.each([
    ['next', state(0)],
    ['get', collection(Number)],
    ['set', collection(Number)],
  ])('let a later spy on the prototype see %s', (name, object) => {
    const spy = jest.spyOn(Object.getPrototypeOf(object), name);
    act(() => object[name](1));
    expect([spy.mock.calls, spy.mock.contexts[0] === object]).toEqual([[[1]], true]);
    spy.mockRestore();
  });

  test('give each run of a derivation the same get', () => {
    const [count, gets] = [state(0), new Set()];
    const seen = record(derive((get) => (gets.add(get), get(count))));
    count.next(1);
    expect([seen, gets.size]).toEqual([[0, 1], 1]);
  });
});

describe('a derivation', () => {
  test.each([
    ['its source', (list) => derive(list, (items) => items.sort())],
    ['one of its sources', (list) => derive([state(0), list], (_, items) => items.reverse())],
    [
      'a field of its source',
      (list) =>
        derive(
          derive(list, (items) => ({ items })),
          ({ items }) => items.sort(),
        ),
    ],
    ['what it gets', (list) => derive((get) => get(list).sort())],
    ['inside another', (list) => derive((get) => [get(list), get(derive(list, (inner) => inner.sort()))])],
  ])('that sorts %s in place gets one warning', (_, sorting) => {
    const list = state([]);
    record(sorting(list));
    list.next([3, 1, 2]);
    list.next([5, 4]);
    expect(warnings).toEqual([expect.stringMatching(/its input in place.*toSorted.*(sort|reverse)\(\)/)]);
  });

  test('that sorts a copy, or fills a cache, gets none, and runs once for each change', () => {
    const [list, cache] = [state([3, 1, 2]), state({ slots: [0, undefined], log: [] })];
    const compute = jest.fn((items, { slots, log }) => [[...items].sort(), slots.fill(items), log.push(1)]);
    record(derive([list, cache], compute));
    list.next([5, 4]);
    expect([warnings, compute.mock.calls.length]).toEqual([[], 2]);
  });

  test('that makes a fromObservable for each id, and keeps it, gets none', () => {
    const [id, answers, kept] = [state(1), new Subject(), {}];
    const seen = record(derive((get) => get((kept[get(id)] ??= fromObservable(answers, 'none')))));
    answers.next('one');
    id.next(2);
    answers.next('two');
    expect([warnings, seen]).toEqual([[], ['none', 'one', 'none', 'two']]);
  });
});
