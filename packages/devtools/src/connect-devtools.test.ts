import { channel, collection, Interactor, Presenter, snapshot, state } from 'planflow';
import { connectDevtools } from 'planflow/devtools';
import { deferred, fail, record, storeOf } from 'test-support';

function createPresenter() {
  const store = storeOf({ value: state(0), rows: collection((row) => row), events: channel() });
  return new Presenter(store, { translate: ({ value }) => [store.value.next(value), store.events.emit('set')] });
}

// Like the extension, this keeps only JSON, and sends states back as text.
function setUp() {
  const monitor = { log: [], errors: [], listeners: [] };
  const json = (value) => JSON.parse(JSON.stringify(value));
  monitor.connection = {
    init: (state) => (monitor.log = [{ state: json(state) }]),
    send: (action, state) =>
      action ? monitor.log.push(json({ action, state })) : (monitor.log = state.computedStates),
    subscribe: (listener) => monitor.listeners.push(listener),
    unsubscribe: () => (monitor.listeners = []),
    error: (message) => monitor.errors.push(message),
  };
  globalThis.__REDUX_DEVTOOLS_EXTENSION__ = { connect: (options) => Object.assign(monitor, { options }).connection };
  const presenter = createPresenter();
  return {
    monitor,
    presenter,
    subscription: connectDevtools(presenter, { name: 'Test' }),
    set: (...values) => values.forEach((value) => presenter.dispatch({ type: 'set', value })),
    logged: () => monitor.log.map(({ state }) => state.value),
    command: (type, index, more) =>
      monitor.listeners.forEach((listener) =>
        listener({ type: 'DISPATCH', payload: { type, ...more }, state: JSON.stringify(monitor.log[index]?.state) }),
      ),
  };
}

afterEach(() => delete globalThis.__REDUX_DEVTOOLS_EXTENSION__);

test('sends each action with its snapshot', () => {
  const { monitor, set } = setUp();
  set(1);
  expect(monitor.options.name).toBe('Test');
  expect(monitor.log).toEqual([
    { state: { value: 0, rows: [] } },
    { action: { type: 'set', value: 1 }, state: { value: 1, rows: [] } },
  ]);
});

test('wraps an action that the extension would take for a wrapper', () => {
  const { monitor, presenter } = setUp();
  const action = { type: 'set', value: 1, action: 'undo' };
  presenter.dispatch(action);
  expect(monitor.log[1].action.action).toEqual(action);
});

test.each(['JUMP_TO_ACTION', 'JUMP_TO_STATE'])(
  '%s back and forth only sets state: no request is repeated',
  async (type) => {
    const { presenter, command, logged } = setUp();
    const request = jest.fn(async () => 1);
    const load = new Interactor(presenter).task(async ({ dispatch }) =>
      dispatch({ type: 'set', value: await request() }),
    );
    await load();
    presenter.store.events.subscribe(load);
    const values = record(presenter.store.value);
    [0, 1, 0].forEach((index) => command(type, index));
    expect([values, logged(), request.mock.calls.length]).toEqual([[1, 0, 1, 0], [0, 1], 1]);
  },
);

test('a jump brings back what JSON lacks, and the very same instances', () => {
  const { monitor, presenter, set, command } = setUp();
  const value = { data: [new Date(1), new Map([[1, new Set([2n])]]), undefined], error: new Error('boom'), run: fail };
  value.self = value;
  set(value, 0);
  command('JUMP_TO_ACTION', 1);
  expect(presenter.store.value.value.data).toEqual(value.data);
  for (const key of ['error', 'run', 'self']) expect(presenter.store.value.value[key]).toBe(value[key]);
  expect(monitor.log[1].state.value.error.value).toEqual({ message: 'boom' });
});

test('commit, revert and reset start the log afresh', () => {
  const { presenter, set, command, logged } = setUp();
  for (const [type, value, expected] of [
    ['COMMIT', 1, 1],
    ['ROLLBACK', 2, 1],
    ['RESET', 3, 0],
  ]) {
    set(value);
    command(type, 0);
    expect([presenter.store.value.value, logged()]).toEqual([expected, [expected]]);
  }
});

test('an import replaces the log, and goes to its current state', () => {
  const { presenter, command, logged } = setUp();
  const computedStates = [7, 8, 9].map((value) => ({ state: { value, rows: ['a'] } }));
  command('IMPORT_STATE', 0, { nextLiftedState: { computedStates, currentStateIndex: 1 } });
  expect([snapshot(presenter.store), logged()]).toEqual([{ value: 8, rows: ['a'] }, [7, 8, 9]]);
});

test('a pause leaves actions out of the log', () => {
  const { set, command, logged } = setUp();
  for (const [status, value] of [
    [true, 1],
    [false, 2],
  ]) {
    set((command('PAUSE_RECORDING', 0, { status }), value));
  }
  expect(logged()).toEqual([0, 2]);
});

test.each([
  [undefined, 'The imported file has no states.'],
  [{ computedStates: [{ state: { value: 1, other: 1 } }] }, 'unknown field "other"'],
  [
    { computedStates: [{ state: { value: { $: 'a function', id: 'x-0' } } }] },
    'holds a function from another page load',
  ],
])('a bad import is shown in the monitor, and changes nothing (%#)', (nextLiftedState, message) => {
  const { monitor, presenter, command } = setUp();
  command('IMPORT_STATE', 0, { nextLiftedState });
  expect([monitor.errors, presenter.store.value.value]).toEqual([[expect.stringContaining(message)], 0]);
});

test.each([({ subscription }) => subscription.unsubscribe(), ({ presenter }) => presenter.dispose()])(
  'disconnects (%#)',
  (end) => {
    const app = setUp();
    end(app);
    app.set(1);
    expect([app.monitor.listeners, app.logged(), app.subscription.closed]).toEqual([[], [0], true]);
  },
);

test('never throws into the app, with a broken extension or with none', () => {
  const log = jest.spyOn(console, 'error').mockImplementation(() => {});
  connectDevtools(createPresenter()).unsubscribe();
  expect(log).not.toHaveBeenCalled();
  const { monitor, presenter, set } = setUp();
  Object.assign(monitor.connection, { send: fail, error: fail });
  set(1);
  globalThis.__REDUX_DEVTOOLS_EXTENSION__.connect = fail;
  connectDevtools(presenter);
  expect([presenter.store.value.value, log.mock.calls.length]).toEqual([1, 2]);
});

describe('a guess', () => {
  function guessing() {
    const parts = setUp();
    const save = new Interactor(parts.presenter).task(
      async ({ confirm }, _, answer = deferred()) => confirm({ type: 'saved', value: await answer }),
      { optimistic: (value) => ({ type: 'guessed', value }) },
    );
    return {
      ...parts,
      save,
      entries: () => parts.monitor.log.slice(1).map(({ action, state }) => [action, state.value]),
    };
  }

  test('shows as the user sees it, and its withdrawal has an entry', () => {
    const { save, set, entries } = guessing();
    save(1);
    set(2);
    save.cancel();
    expect(entries()).toEqual([
      [{ type: 'guessed', value: 1 }, 1],
      [{ type: 'set', value: 2 }, 1],
      [{ type: 'guessed (withdrawn)', value: 1 }, 2],
    ]);
  });

  test('leaves within the entry of its confirmation', async () => {
    const { save, logged } = guessing();
    await save(1, 2);
    expect(logged()).toEqual([0, 1, 2]);
  });

  test.each([
    ['paused', ({ command }) => command('PAUSE_RECORDING', 0, { status: true })],
    ['disconnected', ({ subscription }) => subscription.unsubscribe()],
  ])('leaves with no entry when %s', (_, stop) => {
    const parts = guessing();
    parts.save(1);
    stop(parts);
    parts.save.cancel();
    expect(parts.logged()).toEqual([0, 1]);
  });

  test('stays on top of a jump', () => {
    const { presenter, save, set, command } = guessing();
    set(5, 6);
    save(1);
    command('JUMP_TO_STATE', 1);
    expect(presenter.store.value.value).toBe(1);
    save.cancel();
    expect(presenter.store.value.value).toBe(5);
  });
});
