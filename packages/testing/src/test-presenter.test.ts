import { channel, Interactor, Presenter, state } from 'planflow';
import { testPresenter } from 'planflow/testing';
import { asapScheduler, NEVER } from 'rxjs';
import { storeOf } from 'test-support';

class Worker extends Interactor {
  #secret = this.task(() => NEVER);
  later = this.task(async ({ dispatch }, action, delay = 0) => {
    await new Promise((resolve) => setTimeout(resolve, delay));
    dispatch(action);
  });
  poll = this.task(() => NEVER);
  startSecret = () => this.#secret();
}

function setUp(options, initial = { count: 0 }, scheduler = undefined) {
  const store = storeOf({ data: state(initial), inner: storeOf({ events: channel() }) });
  const translate = ({ data, event }) => [data && store.data.next(data), event && store.inner.events.emit(event)];
  const presenter = new Presenter(store, { translate, scheduler });
  const worker = new Worker(presenter);
  return { store, presenter, worker, ...testPresenter(presenter, { interactors: [worker], timeout: 30, ...options }) };
}
const set = (count) => ({ type: 'set', data: { count } });
const ring = (event) => ({ type: 'rang', event });

async function messageOf(steps) {
  try {
    await steps();
  } catch (error) {
    return error.message.split('\n');
  }
}

afterEach(() => jest.useRealTimers());

test('passes when all is accounted for', async () => {
  const { send, receive, expectEvent, finish, worker, store } = setUp({ timeout: 5000 });
  send(set(1), (state) => state.data.count++);
  worker.later(set(2));
  expect(await receive('set', (state) => state.data.count++)).toEqual(set(2));
  worker.later(ring({ at: 1 }));
  await receive(ring({ at: 1 }));
  expectEvent(store.inner.events, { at: 1 });
  await finish();
});

test('under fake timers, neither hangs nor times out when the clock moves', async () => {
  jest.useFakeTimers();
  const hasty = setUp({ timeout: 200 });
  hasty.worker.later(ring(), 60_000);
  await expect(hasty.receive('rang')).rejects.toThrow('Waited 200 ms');

  // Moving the clock takes real turns, so this timeout is long, though shorter than the move.
  const { receive, finish, worker } = setUp({ timeout: 30_000 });
  worker.later(ring(), 60_000);
  await Promise.all([receive('rang'), jest.advanceTimersByTimeAsync(60_000)]);
  await hasty.receive('rang');
  await Promise.all([finish(), hasty.finish()]);
});

test.each([
  [
    'a wrong change',
    ({ send }) => send(set(2), (state) => (state.data.count = 1)),
    [
      '"set" did not change the state as the test expects.',
      '  state.data.count: expected 1, got 2',
      'If the translator is right, the change function needs:',
      '  state.data.count = 2;',
    ],
  ],
  [
    'an unmentioned change',
    ({ presenter, receive }) => receive('set', presenter.dispatch(set(2))),
    [
      '"set" changed the state, and the test does not say so.',
      '  state.data.count: expected 0, got 2',
      'If the translator is right, pass a change function, (state) => { … }, with:',
      '  state.data.count = 2;',
    ],
  ],
  [
    'a missing change',
    ({ send }) => send(ring(), (state) => (state.data.count = 1)),
    [
      '"rang" changed nothing, but the test expects a change.',
      '  state.data.count: expected 1, got 0',
      'Fix the translator, or drop the change function.',
    ],
  ],
  [
    'a wrong action',
    ({ presenter, receive }) => receive('rang', presenter.dispatch(set(0))),
    [
      'Expected "rang", but the next action is "set":',
      '  { data: { count: 0 }, type: "set" }',
      'Fix the interactor, or first await receive("set").',
    ],
  ],
  [
    'a wrong payload',
    ({ presenter, receive }) => receive(ring('a'), presenter.dispatch(ring('b'))),
    [
      '"rang" is not as the test expects.',
      '  action.event: expected "a", got "b"',
      'Fix the interactor, or expect:',
      '  { event: "b", type: "rang" }',
    ],
  ],
  [
    'a late action',
    ({ receive }) => receive('set'),
    [
      'Waited 30 ms for "set". No action arrived.',
      'Start the task that dispatches it, advance fake timers before waiting, or raise the timeout.',
    ],
  ],
  [
    'a send before a receive',
    ({ presenter, send }) => send(set(0), presenter.dispatch({ type: 'early' })),
    [
      'These actions were not asserted before "set" was sent:',
      '  { type: "early" }',
      'Add, each with its change:',
      '  await receive("early");',
    ],
  ],
  [
    'an action left at the end',
    ({ presenter, finish }) => finish(presenter.dispatch({ type: 'left' })),
    [
      'These actions were not asserted by the end:',
      '  { type: "left" }',
      'Add, each with its change:',
      '  await receive("left");',
    ],
  ],
  [
    'an event left at the end',
    ({ send, finish }) => finish(send(ring('bell'))),
    ['Some events were not asserted by the end.', 'Add:', '  expectEvent(presenter.store.inner.events, "bell");'],
  ],
  [
    'a missing event',
    ({ store, expectEvent }) => expectEvent(store.inner.events, 'bell'),
    ['inner.events did not emit "bell".', 'First send or receive the action that emits it.'],
  ],
  [
    'an event out of order',
    ({ store, send, expectEvent }) => [send(ring('a')), send(ring('b')), expectEvent(store.inner.events, 'b')],
    [
      'inner.events emitted another event.',
      '  event: expected "b", got "a"',
      'Fix the translator, or expect:',
      '  "a"',
    ],
  ],
  [
    'a foreign channel',
    ({ expectEvent }) => expectEvent(channel(), 'bell'),
    ["expectEvent got something other than a channel of the presenter's store.", 'Pass one of: inner.events.'],
  ],
  [
    'a write from outside',
    ({ store, finish }) => finish(store.data.value.count++),
    [
      'The state changed with no action.',
      '  state.data.count: expected 0, got 1',
      'Write to the store only in its translator.',
    ],
  ],
  [
    'a run still going',
    ({ worker, finish }) => finish(worker.poll()),
    [
      'These tasks are still running:',
      '  Worker.poll',
      'Await them, receive their actions, or cancel them, before finish().',
    ],
  ],
  [
    'a private run still going',
    ({ worker, finish }) => finish(worker.startSecret()),
    [
      'These tasks are still running:',
      '  Worker.(a private task)',
      'Await them, receive their actions, or cancel them, before finish().',
    ],
  ],
  [
    'a step after the end',
    ({ finish, send }) => finish().then(() => send(set(0))),
    ['The test has finished.', 'Move this step above finish().'],
  ],
])('fails on %s', async (_, steps, message) => {
  expect(await messageOf(() => steps(setUp()))).toEqual(message);
});

test('send says so when the action has not applied', async () => {
  const { send, receive } = setUp({}, { count: 0 }, asapScheduler);
  expect(() => send(ring())).toThrow(/^"rang" did not apply\.\n.*\nWith a scheduler, dispatch on the presenter/);
  await receive('rang');
});

describe('the diff', () => {
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
  }
  const cycle = (n) => ((self) => Object.assign(self, { self }))({ n });
  const change = (before, after) =>
    messageOf(() => setUp({}, { value: before }).send({ type: 'set', data: { value: after } }));

  test.each([
    [[1], [1, 2], '[1] = 2;'],
    [[1, 2], [1], '.pop();'],
    [{ 'a b': 1 }, { 'a b': '1' }, '["a b"] = "1";'],
    [{}, { a: undefined }, '.a = undefined;'],
    [[], {}, ' = {};'],
    [new Map([['a', { n: 1 }]]), new Map([['a', { n: 2 }]]), '.get("a").n = 2;'],
    [new Map(), new Map([[1, 2n]]), '.set(1, 2n);'],
    [new Map([[1, 2]]), new Map(), '.delete(1);'],
    [new Set([1]), new Set([2]), ' = new Set([2]);'],
    [new Date(0), new Date(1), ' = new Date("1970-01-01T00:00:00.001Z");'],
    [new Money(1), new Money(2), ' = Money { cents: 2 };'],
    [new Error('a'), new Error('b'), ' = Error { message: "b" };'],
    [/a/, /b/, ' = /b/;'],
    [0, -0, ' = -0;'],
    [cycle(1), cycle(2), '.n = 2;'],
  ])('sees a change and tells how to write it (%#)', async (before, after, fix) => {
    expect((await change(before, after)).at(-1)).toBe(`  state.data.value${fix}`);
  });

  test('tells functions apart, and equal values not', async () => {
    const same = () => [NaN, new Set([1, 2]), new Date(0), new Money(1), Math.max];
    expect(await change(same(), same())).toBeUndefined();
    expect(
      await change(
        () => 1,
        () => 1,
      ),
    ).toHaveLength(4);
  });

  test('stays short', async () => {
    const lines = await change([], Array(50).fill('x'.repeat(500)));
    expect([lines.length, lines.at(-1), lines[1].length < 220]).toEqual([28, '  … and 38 more', true]);
  });
});

describe('with exhaustive: false', () => {
  const before = { busy: false, count: 0, list: ['a'], gone: { n: 1 }, added: null };
  const after = { busy: true, count: 1, list: ['a', 'b'], gone: null, added: { n: 1 } };
  const check = (change) => () =>
    setUp({ exhaustive: false }, before).send({ type: 'set', data: after }, ({ data }) => change(data));

  test.each([
    (data) => data,
    (data) => (data.busy = true),
    (data) => [data.count++, data.list.push('b')],
    (data) => (data.added.n = 1),
  ])('passes what is stated and true (%#)', (change) => expect(check(change)).not.toThrow());

  test.each([
    (data) => (data.busy = false),
    (data) => (data.count += 2),
    (data) => data.list.push('c'),
    (data) => data.list.pop(),
    (data) => (data.added.n = 2),
    (data) => (data.gone.n = 2),
  ])('fails what is stated and false (%#)', (change) => expect(check(change)).toThrow('did not change the state as'));

  test('skips other actions and events, names them on a timeout, and cancels what still runs', async () => {
    const { presenter, worker, store, receive, expectEvent, finish } = setUp({ exhaustive: false });
    [ring('a'), ring('b'), { type: 'other' }].forEach(presenter.dispatch);
    await receive(ring('b'));
    expectEvent(store.inner.events, 'b');
    await expect(receive('rang')).rejects.toThrow('Waited 30 ms for "rang". These arrived:\n  { type: "other" }\n');
    const run = worker.poll();
    await finish();
    expect(await run).toBe('cancelled');
  });
});
