// Random programs of hostile but legal values and callbacks. Whatever they do to themselves, the engine has to survive.
import fc from 'fast-check';
import { batch, channel, collection, derive, fromObservable, state } from 'planflow';
import { BehaviorSubject, config, finalize, Subject, Subscriber } from 'rxjs';
import { fail, nextTurn, recordWarnings, scripted } from 'test-support';

const overflow = () => overflow() + 1;
const attempt = (work) => {
  try {
    return work();
  } catch {
    return 'threw';
  }
};
const hostileValues = [
  (n) => ({ n }),
  () => ({
    get n() {
      return fail('getter');
    },
  }),
  () => ({
    get n() {
      return overflow();
    },
  }),
  (n) => new Proxy({ n }, { getPrototypeOf: () => fail('trap') }),
  (n) => ((loop) => Object.assign(loop, { loop }))({ n }),
];

function createWorld() {
  const [list, picked, other] = [state([{ n: 0 }, { n: 1 }]), state({ n: 0 }), state({ n: 0 })];
  const [rows, events, plain, feed] = [collection((row) => row.id), channel(), new BehaviorSubject(0), new Subject()];
  const sum = derive([list, picked], (items, item) => items.length + item.n);
  const fed = fromObservable(feed.pipe(finalize(() => fail('teardown'))), 0);
  const values = [
    ...[list, picked, other, sum, rows.ids, rows.all, rows.item(0), fed],
    derive(other, ({ n }) => n, { equals: (_, n) => (n === 1 ? fail('equals') : n === 2 && overflow()) }),
    derive([sum, plain, fed], (a, b, c) => a + b + c),
    derive([rows.all, other], (all, { n }) => all.length + n),
  ];
  const { act } = scripted();
  let kept;
  const writes = {
    value: (n) => [picked, other][n % 2].next(hostileValues[n % hostileValues.length](n % 3)),
    push: (n) => list.modify((draft) => draft.push({ n })),
    escape: () => list.modify((draft) => picked.next(draft.pop() ?? { n: 0 })),
    escapeInside: () => list.modify((draft) => other.next({ n: 0, items: [draft[0]] })),
    escapeAsRow: (id) => list.modify((draft) => rows.set({ id: id % 2, draft })),
    escapeAsEvent: () => list.modify((draft) => events.emit(draft)),
    escapeLater: () => [list.modify((draft) => void (kept = draft)), picked.next(kept)],
    revoke: (_, { proxy, revoke } = Proxy.revocable({}, {})) => [other.next(proxy), revoke()],
    writeInRecipe: (n) => list.modify((draft) => void [n % 2 && draft.pop(), list.next([{ n }])]),
    removeInRecipe: (id) => rows.modify(id % 2, (row) => void [(row.n = id), rows.remove(row.id)]),
    row: (id) => rows.set({ id: id % 2, n: id }),
    outside: (n) => [plain, feed][n % 2].next(n),
    read: (n) => values[n % values.length].value,
    throw: () => fail(),
    overflow,
  };
  return { values, events, act, writes };
}

const write = fc.record({ op: fc.constantFrom(...Object.keys(createWorld().writes)), n: fc.nat(29) });
const step = fc.record({
  how: fc.constantFrom('direct', 'action', 'batch', 'subscriber', 'event', 'subscribe', 'unsubscribe'),
  writes: fc.array(write, { minLength: 1, maxLength: 3 }),
});

function expectHealthy(subscribers) {
  const [unrelated, seen] = [state(0), []];
  derive(unrelated, (n) => n * 2).subscribe((n) => seen.push(n));
  scripted().act(() => unrelated.next(1));
  expect(seen).toEqual([0, 2]);
  const stale = subscribers.filter(
    ({ subscription, value, last }) => !subscription.closed && !Object.is(last, value.value),
  );
  expect(stale.length).toBe(0);
}

function follow(value) {
  const subscriber = { value };
  subscriber.subscription = value.subscribe({ next: (last) => (subscriber.last = last), error() {} });
  return subscriber;
}

beforeEach(() => {
  config.onUnhandledError = () => {};
  recordWarnings();
});
afterEach(() => nextTurn().then(() => (config.onUnhandledError = null)));

test('after any hostile program, an unrelated store works, and every live subscriber has the current value', () => {
  const property = fc.property(fc.array(step, { minLength: 3, maxLength: 12 }), (steps) => {
    const { values, events, act, writes } = createWorld();
    const subscribers = values.map(follow);
    for (const { how, writes: list } of steps) {
      const run = () => list.forEach(({ op, n }) => writes[op](n));
      const [{ n }] = list;
      const ways = {
        direct: run,
        action: () => act(run),
        batch: () => batch(run),
        subscriber: () => state(0).subscribe(run),
        event: (once = events.subscribe(() => [once.unsubscribe(), run()])) => events.emit(),
        subscribe: () => subscribers.push(follow(values[n % values.length])),
        unsubscribe: () => subscribers[n % subscribers.length].subscription.unsubscribe(),
      };
      attempt(ways[how]);
      expectHealthy(subscribers);
    }
  });
  fc.assert(property, { seed: 20261220, numRuns: 150 });
});

test.each(['action', 'batch', 'subscriber'])('the stack may run out at any call inside: %s', async (how) => {
  const [a, b, rows, { act }] = [state(0), state(0), collection((row) => row.id), scripted()];
  const gap = derive([derive(a, Number), b], (x, y) => x - y);
  const subscribers = [a, b, gap, derive([gap, a], Array), rows.ids, rows.size].map(follow);
  let count = 0;
  const change = () =>
    act(() => [a.next(++count), gap.value, rows.remove(count - 1), rows.set({ id: count }), b.next(count)]);
  const ways = { action: change, batch: () => batch(change), subscriber: () => state(0).subscribe(change) };

  // It goes to the end of the stack, and tries at each depth on the way back, until a change has had room.
  let failures = 0;
  const descend = () => {
    try {
      descend();
    } catch (error) {
      failures++;
      ways[how]();
      if (failures < 1500) throw error;
    }
  };
  descend();
  await nextTurn();

  expect(failures).toBeGreaterThanOrEqual(1500);
  expect([gap.value, rows.ids.value.at(-1), rows.size.value]).toEqual([0, a.value, rows.ids.value.length]);
  expect(subscribers.filter(({ subscription }) => subscription.closed).length).toBe(0);
  expectHealthy(subscribers);
});

describe('what happens only once, when the stack is nearly full', () => {
  /** Runs a new case from each of many depths, and gives their outcomes. */
  async function tryFromDeep(setUp) {
    const outcomes = [];
    for (let frames = 0; frames < 3000; frames += 1 + Math.floor(frames / 20)) {
      const outcome = { applied: false, heard: 0, thrown: false, reported: false };
      const [applied, { act, presenter }] = [state(false), scripted()];
      const cause = setUp({ act, presenter, hear: () => outcome.heard++ });
      const dispatch = () => act(() => [applied.next(true), cause()]);
      let room = frames;
      const descend = () => {
        try {
          descend();
        } catch (overflow) {
          if (room-- > 0) throw overflow;
          try {
            dispatch();
          } catch {
            outcome.thrown = true;
          }
        }
      };
      config.onUnhandledError = () => (outcome.reported = true);
      descend();
      await nextTurn().then(nextTurn);
      outcomes.push({ ...outcome, applied: applied.value });
    }
    expect([outcomes[0].thrown, outcomes.at(-1).heard]).toEqual([true, 1]);
    return outcomes;
  }

  test('a completion arrives', async () => {
    const outcomes = await tryFromDeep(({ hear }) => {
      const ending = state(0);
      ending.subscribe({ complete: hear });
      return () => ending.complete();
    });
    expect(outcomes.filter(({ applied, heard }) => heard !== Number(applied))).toEqual([]);
  });

  test('an event reaches each subscriber once, also one that finds no room at first', async () => {
    const outcomes = await tryFromDeep(({ hear }) => {
      const [events, one, other] = [channel(), new Subscriber(), new Subscriber()];
      let calls = 0;
      // Around a plain callback, RxJS would catch the overflow and report it.
      one.next = () => void calls++;
      other.next = () => [Math.max(...new Array(9000)), calls === 1 && hear()]; // The arguments take 72 kB.
      for (const subscriber of [one, other]) events.subscribe(subscriber);
      return () => events.emit();
    });
    expect(outcomes.filter(({ applied, heard }) => heard !== Number(applied))).toEqual([]);
  });

  test.each([
    ['an entry in actions', ({ presenter, hear }) => (presenter.actions.subscribe(hear), () => {})],
    [
      'an action that waits',
      ({ act, hear }) =>
        () =>
          act(hear),
    ],
  ])('%s is not lost in silence', async (_, setUp) => {
    const outcomes = await tryFromDeep(setUp);
    expect(outcomes.filter(({ heard, thrown, reported }) => heard > 1 || !(heard || thrown || reported))).toEqual([]);
  });
});

test('a change that ran out of stack reaches its subscribers with no further action', async () => {
  const count = state(0);
  const subscriber = follow(derive(count, String));
  const recurse = () => [count.next(count.value + 1), recurse()];
  expect(recurse).toThrow('call stack');
  await nextTurn();
  expect(subscriber.last).toBe(String(count.value));
});

test.each([
  ['a state', () => state(0)],
  ['a plain BehaviorSubject', () => new BehaviorSubject(0)],
])('a chain on %s that is too deep to read harms nothing else', (_, create) => {
  const [root, subscribers] = [create(), []];
  const base = state(0);
  let top = derive([root, base], Math.max);
  for (let depth = 0; depth < 20_000; depth++) top = derive(top, Number);
  expect(() => subscribers.push(follow(top))).toThrow('call stack');
  base.next(1);
  expectHealthy([follow(base)]);
});
