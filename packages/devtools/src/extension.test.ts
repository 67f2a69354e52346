import { Presenter, state } from 'planflow';
import { connectDevtools } from 'planflow/devtools';
import { isCollected, storeOf } from 'test-support';

// The extension's rules that matter here: an instance and its listeners go by `instanceId`, an instance is never
// dropped, only `maxAge` bounds a log, and a pause outlasts `init` in the page but not in the monitor.
function installExtension() {
  const instances = new Map();
  const json = (value) => JSON.parse(JSON.stringify(value));
  const connect = ({ instanceId = instances.size + 1, maxAge = Infinity, features }) => {
    const instance = { features, errors: [], listener: undefined, log: undefined, dropsSends: false };
    instance.press = (type, index = 0, more = {}) => {
      if (type === 'PAUSE_RECORDING') instance.dropsSends = instance.log.isPaused = more.status;
      const state = JSON.stringify(instance.log.computedStates[index].state);
      instance.listener({ type: 'DISPATCH', payload: { type, ...more }, state });
    };
    instances.set(instanceId, instance);
    return {
      init: (state, log) => (instance.log = json({ computedStates: [{ state }], ...log })),
      send(action, state) {
        if (instance.dropsSends) return;
        if (!action) instance.log = json(state);
        else instance.log.computedStates = [...instance.log.computedStates, json({ state })].slice(-maxAge);
      },
      subscribe: (listener) => (instance.listener = listener),
      unsubscribe: () => (instances.get(instanceId).listener = undefined),
      error: (message) => instance.errors.push(message),
    };
  };
  globalThis.__REDUX_DEVTOOLS_EXTENSION__ = { connect };
  return () => [...instances.values()];
}

let instances;
const connections = [];
beforeEach(() => (instances = installExtension()));
afterEach(() => {
  connections.splice(0).forEach((connection) => connection.unsubscribe());
  delete globalThis.__REDUX_DEVTOOLS_EXTENSION__;
});

function start(initial = 0, name = 'Test') {
  const value = state(initial);
  const presenter = new Presenter(storeOf({ value }), { translate: (action) => value.next(action.value) });
  const connection = connectDevtools(presenter, { name });
  connections.push(connection);
  return { value, connection, set: (value) => presenter.dispatch({ type: 'set', value }) };
}
const logged = ({ log }) => log.computedStates.map(({ state }) => state.value);

class Box {
  constructor(n) {
    this.n = n;
  }
}

test('asks for Skip, without which the monitor hides Jump', () => {
  start();
  expect(instances()[0].features).toMatchObject({ jump: true, skip: true });
});

test.each([
  ['TOGGLE_ACTION', 'cannot be skipped'],
  ['SET_ACTIONS_ACTIVE', 'cannot be skipped'],
  ['REORDER_ACTION', 'cannot be reordered'],
])('%s says why not, and changes nothing', (type, reason) => {
  const { set, value } = start();
  const [monitor] = instances();
  set(1);
  monitor.press(type);
  expect([monitor.errors, value.value, logged(monitor)]).toEqual([[expect.stringContaining(reason)], 1, [0, 1]]);
});

test('the log is bounded, and the page holds just the instances that a button can bring back', async () => {
  const { set, value } = start(new Box(0));
  const [monitor] = instances();
  set(new Box(1));
  const dropped = new WeakRef(value.value);
  for (let n = 2; n <= 100; n++) set(new Box(n));
  expect([logged(monitor).length, await isCollected(dropped)]).toEqual([50, true]);
  monitor.press('JUMP_TO_ACTION', 0);
  expect(value.value).toStrictEqual(new Box(51));
  monitor.press('RESET');
  expect([value.value, monitor.errors]).toStrictEqual([new Box(0), []]);
});

test('an imported log keeps its instances while it shows them, and is refused once they are gone', () => {
  const { set, value } = start();
  const [monitor] = instances();
  const count = (times) => Array.from({ length: times }, (_, n) => set(n));
  set(new Box(1));
  const nextLiftedState = { ...monitor.log };
  count(40);
  monitor.press('IMPORT_STATE', 0, { nextLiftedState });
  count(40);
  monitor.press('JUMP_TO_ACTION', 1);
  expect(value.value).toStrictEqual(new Box(1));
  count(60);
  monitor.press('IMPORT_STATE', 0, { nextLiftedState });
  expect(monitor.errors).toEqual([expect.stringContaining('an instance of Box from over 50 actions ago')]);
});

test('a start after a stop takes the same instance', () => {
  const first = start(1);
  first.connection.unsubscribe();
  const second = start(2);
  first.connection.unsubscribe();
  second.set(3);
  expect(instances().map(logged)).toEqual([[2, 3]]);
  instances()[0].press('JUMP_TO_ACTION', 0);
  expect([first.value.value, second.value.value]).toEqual([1, 2]);
});

test('connections that are open together have an instance each, and another name takes none over', () => {
  const [first] = [start(1), start(2)];
  first.connection.unsubscribe();
  start(3, 'Other');
  start(4);
  expect(instances().map(logged)).toEqual([[4], [2], [3]]);
});

test.each(['COMMIT', 'RESET', 'ROLLBACK'])('a pause still shows after %s', (type) => {
  start();
  const [monitor] = instances();
  monitor.press('PAUSE_RECORDING', 0, { status: true });
  monitor.press(type);
  expect(monitor.log.isPaused).toBe(true);
});

test.each([true, false])('an import shows its log, and leaves the pause as it is (%s)', (status) => {
  start();
  const [monitor] = instances();
  monitor.press('PAUSE_RECORDING', 0, { status });
  const nextLiftedState = { computedStates: [{ state: { value: 7 } }, { state: { value: 8 } }], isPaused: !status };
  monitor.press('IMPORT_STATE', 0, { nextLiftedState });
  expect([logged(monitor), monitor.log.isPaused]).toEqual([[7, 8], status]);
});
