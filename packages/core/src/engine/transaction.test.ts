// Runs random programs on the engine and on a model that copies all of its data for every transaction.
import fc from 'fast-check';
import { batch, channel, collection, derive, deriveRows, state } from 'planflow';
import { fail, scripted, unhandledErrors } from 'test-support';

const small = fc.nat(3);
const write = fc.oneof(
  fc.record({ op: fc.constantFrom('next', 'set', 'modify', 'move', 'remove', 'emit'), key: fc.nat(2), n: small }),
  fc.record({ op: fc.constant('setAll'), keys: fc.uniqueArray(fc.nat(2)) }),
);
const read = fc.record({ op: fc.constant('read'), node: fc.nat(20) });
const { step } = fc.letrec((tie) => {
  const steps = (item) => fc.array(item, { maxLength: 4 });
  const nested = { depthSize: 'small', maxDepth: 3 };
  return {
    inner: fc.oneof(nested, write, write, read, tie('action')),
    action: fc.record({ op: fc.constant('action'), steps: steps(tie('inner')), throws: fc.nat(3).map((n) => !n) }),
    step: fc.oneof(
      nested,
      write,
      read,
      tie('action'),
      fc.record({ op: fc.constant('batch'), steps: steps(tie('step')) }),
      fc.record({ op: fc.constant('subscribe'), node: fc.nat(20) }),
      fc.record({ op: fc.constant('unsubscribe'), index: fc.nat(9) }),
    ),
  };
});
const program = fc.record({
  // A node has all its picks as sources, or else it tracks: the value of the first decides which other it reads.
  graph: fc.array(fc.record({ picks: fc.array(fc.nat(20), { minLength: 1, maxLength: 3 }), tracks: fc.boolean() }), {
    maxLength: 6,
  }),
  observed: fc.array(fc.nat(20), { maxLength: 6 }),
  // What the subscriber of state 0 does in mid-notification, one list for each change that it hears.
  reactions: fc.array(fc.array(step, { maxLength: 3 }), { maxLength: 6 }),
  steps: fc.array(step, { minLength: 5, maxLength: 25 }),
});

const combine = (...values) =>
  values
    .join('')
    .replace(/\D/g, '')
    .split('')
    .reduce((sum, n) => (sum * 3 + +n) % 5, 0);
const showRows = (rows) => rows.map(({ id, n }) => `${id}:${n}`).join();
const follow = (picks, get) => combine(get(picks[0]), get(picks[combine(get(picks[0])) % picks.length]));
const queryFor = (offset) => ({ where: hasCount, orderBy: byCount, offset: offset % 2, limit: 2 });
const hasCount = ({ n }) => n > 0;
const byCount = (a, b) => a.n - b.n;

function engine(graph) {
  const [states, rows, events] = [[state(0), state(0), state(0)], collection((row) => row.id), channel()];
  const nodes = [...states, rows.size, derive(rows.ids, String), derive(rows.all, showRows)];
  nodes.push(...[0, 1, 2].map((id) => derive(rows.item(id), (row) => row?.n)));
  const window = deriveRows(
    rows,
    derive((get) => queryFor(get(states[1]))),
  );
  nodes.push(
    window.total,
    derive(window.all, showRows),
    derive(window.item(0), (row) => row?.n),
  );
  for (const { picks, tracks } of graph) {
    const sources = picks.map((pick) => nodes[pick % nodes.length]);
    nodes.push(tracks ? derive((get) => follow(sources, get)) : derive(sources, combine));
  }
  const { act } = scripted({ onError() {} });
  return {
    act,
    batch,
    read: (node) => nodes[node % nodes.length].value,
    subscribe(node, listener) {
      const subscription = nodes[node % nodes.length].subscribe(listener);
      return () => subscription.unsubscribe();
    },
    onEvent: (listener) => events.subscribe(listener),
    write: ({ op, key, n, keys }) =>
      ({
        next: () => states[key].next(n),
        set: () => rows.set({ id: key, n }),
        modify: () => rows.modify(key, (row) => (row.n += n)),
        move: () => rows.move(key, n),
        remove: () => rows.remove(key),
        setAll: () => rows.setAll(keys.map((id) => ({ id, n: id }))),
        emit: () => events.emit(n),
      })[op](),
  };
}

function model(graph) {
  let data = { states: [0, 0, 0], rows: [], events: [] };
  let [queue, mode, onEvent] = [[], 'idle', null];
  const listeners = new Set();
  const read = (node) => {
    const { states, rows } = data;
    const values = [...states, rows.length, rows.map((row) => row.id).join(), showRows(rows)];
    values.push(...[0, 1, 2].map((id) => rows.find((row) => row.id === id)?.n));
    const matches = rows.filter(hasCount).sort(byCount);
    const shown = matches.slice(states[1] % 2).slice(0, 2);
    values.push(matches.length, showRows(shown), shown.find((row) => row.id === 0)?.n);
    for (const { picks, tracks } of graph) {
      const inputs = picks.map((pick) => values[pick % values.length]);
      values.push(tracks ? follow(inputs, (input) => input) : combine(...inputs));
    }
    return values[node % values.length];
  };
  const tell = (listener) =>
    listener.last !== read(listener.node) && listener.hear((listener.last = read(listener.node)));
  const within = (inner, run) => {
    const outer = mode;
    mode = inner;
    run();
    mode = outer;
    if (outer !== 'idle') return;
    mode = 'subscriber';
    for (let group = []; group; group = queue.shift()) {
      group.forEach(transact);
      listeners.forEach(tell);
      data.events.splice(0).forEach((event) => onEvent(event));
    }
    mode = 'idle';
  };
  const transact = (run) => {
    const saved = [JSON.parse(JSON.stringify(data)), [...queue]];
    mode = 'translator';
    try {
      run();
    } catch {
      [data, queue] = saved;
    }
    mode = 'subscriber';
  };
  const waiting = () => mode === 'translator' || mode === 'subscriber';
  const act = (run) => (waiting() ? queue.push([run]) : within('subscriber', () => transact(run)));
  const apply = ({ op, key, n, keys }) => {
    const at = data.rows.findIndex((row) => row.id === key);
    if (op === 'next') data.states[key] = n;
    if (op === 'emit') data.events.push(n);
    if (op === 'setAll') data.rows = keys.map((id) => ({ id, n: id }));
    if (op === 'set') data.rows[at < 0 ? data.rows.length : at] = { id: key, n };
    if (op === 'modify' && at >= 0) data.rows[at].n += n;
    if (op === 'move' && at >= 0) data.rows.splice(n, 0, ...data.rows.splice(at, 1));
    if (op === 'remove' && at >= 0) data.rows.splice(at, 1);
  };
  return {
    act,
    read,
    batch(run) {
      if (!waiting()) return within('batch', run);
      const start = queue.length;
      run();
      queue.push(queue.splice(start).flat());
    },
    subscribe(node, hear) {
      const listener = { node, hear, last: {} };
      within('subscriber', () => tell(listeners.add(listener) && listener));
      return () => listeners.delete(listener);
    },
    onEvent: (listener) => (onEvent = listener),
    write: (change) => (mode === 'translator' ? apply(change) : act(() => apply(change))),
  };
}

function run(createSystem, { graph, observed, reactions, steps }) {
  const system = createSystem(graph);
  const result = { reads: [], events: [], logs: [], mismatches: [] };
  const subscribers = [];
  const subscribe = (node) => {
    const log = [];
    result.logs.push(log);
    const hear = (value) => [log.push(value), value === system.read(node) || result.mismatches.push(node)];
    subscribers.push({ log, node, stop: system.subscribe(node, hear) });
  };
  const perform = (current, reacting) => {
    const all = () => current.steps.forEach((inner) => perform(inner, reacting));
    if (current.op === 'action') system.act(() => [all(), current.throws && fail()]);
    else if (current.op === 'batch') system.batch(all);
    else if (current.op === 'read') result.reads.push(system.read(current.node));
    else if (current.op === 'subscribe') subscribe(current.node);
    else if (current.op !== 'unsubscribe') system.write(current);
    else if (subscribers[current.index]) {
      // Whether a leaver has heard the change under way depends on the order among values, which is not promised.
      const { log, node, stop } = subscribers.splice(current.index, 1)[0];
      if (reacting && log.at(-1) !== system.read(node)) log.push(system.read(node));
      stop();
    }
  };
  const pending = [[], ...reactions];
  system.subscribe(0, () => pending.shift()?.forEach((reaction) => perform(reaction, true)));
  system.onEvent((event) => result.events.push(event));
  observed.forEach(subscribe);
  steps.forEach((current) => perform(current, false));
  return result;
}

test('random programs behave as the reference model does', async () => {
  const property = fc.property(program, (given) => {
    const actual = run(engine, given);
    expect(actual).toEqual({ ...run(model, given), mismatches: [] });
  });
  expect(await unhandledErrors(() => fc.assert(property, { seed: 20261220, numRuns: 1000 }))).toEqual([]);
});
