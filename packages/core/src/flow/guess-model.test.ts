// "Nothing left over": after each step of a random program, the stores equal a fold of the ordinary actions so far, and
// then of the guesses of unfinished runs.
import fc from 'fast-check';
import { collection, derive, deriveRows, Dispatcher, Interactor, Presenter, snapshot, state } from 'planflow';
import { VirtualTimeScheduler } from 'rxjs';
import { deferred, fail, storeOf, unhandledErrors } from 'test-support';

const createStore = () => {
  const rows = collection((row) => row.id);
  return storeOf({ a: state(0), b: state({ n: 0 }), rows, low: deriveRows(rows, { where: ({ n }) => n < 2 }) });
};

// Each edit is given twice: on a store, and on plain data.
const edits = {
  add: [({ a }, n) => a.next(a.value + n + 1), (data, n) => (data.a += n + 1)],
  reset: [({ a }, n) => a.next(n), (data, n) => (data.a = n)],
  copy: [({ a, b }) => b.next({ n: a.value }), (data) => (data.b = { n: data.a })],
  count: [
    ({ b, low }) => b.next({ n: low.total.value }),
    (data) => (data.b = { n: data.rows.filter(({ n }) => n < 2).length }),
  ],
  first: [({ a, rows }) => a.next(rows.ids.value[0] ?? 9), (data) => (data.a = data.rows[0]?.id ?? 9)],
  peek: [
    ({ a, rows }, id) => a.next(rows.get(id)?.n ?? 9),
    (data, id) => (data.a = data.rows.find((row) => row.id === id)?.n ?? 9),
  ],
  set: [
    ({ rows }, id) => rows.set({ id, n: 0 }),
    ({ rows }, id, at = rows.findIndex((row) => row.id === id)) => (rows[at < 0 ? rows.length : at] = { id, n: 0 }),
  ],
  bump: [
    ({ rows }, id) => rows.modify(id, (row) => row.n++),
    ({ rows }, id) => rows.forEach((row) => row.id === id && row.n++),
  ],
  remove: [({ rows }, id) => rows.remove(id), (data, id) => (data.rows = data.rows.filter((row) => row.id !== id))],
  raise: [({ rows }, id) => rows.move(id, 0), (data, id) => data.rows.sort((x, y) => (y.id === id) - (x.id === id))],
  reverse: [({ rows }) => rows.setAll([...rows.all.value].reverse()), ({ rows }) => rows.reverse()],
  require: [({ rows }, id) => rows.has(id) || fail(), ({ rows }, id) => rows.some((row) => row.id === id) || fail()],
};

const change = fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(3)), { minLength: 1, maxLength: 3 });
const step = fc.record({
  op: fc.constantFrom('call', 'call', 'call', 'action', 'write', 'confirm', 'fail', 'end', 'cancel', 'tick'),
  // Two presenters share the first store. The last has a scheduler and a store of its own.
  to: fc.subarray([0, 1, 2, 3], { minLength: 1 }),
  change,
  pick: fc.nat(5),
  fromSubscriber: fc.boolean(),
});

async function play(steps) {
  const scheduler = new VirtualTimeScheduler();
  const stores = [createStore(), createStore(), createStore()];
  const storeIndex = (presenter) => Math.max(0, presenter - 1);
  const apply = (list, target, form) => list.forEach(([name, n]) => edits[name][form](target, n));
  const presenters = [0, 1, 2, 3].map((i) => {
    const translator = {
      translate: (action, store) => apply(action.change, store, 0),
      scheduler: i === 3 ? scheduler : undefined,
    };
    return new Presenter(stores[storeIndex(i)], translator, { onError() {} });
  });
  const route = new Dispatcher((action) => Dispatcher.all(...action.to.map((i) => presenters[i])).dispatch(action));
  const task = new Interactor(route).task(({ confirm }, run) => ((run.confirm = confirm), run.answer), {
    key: (run) => run,
    optimistic: (run) => run.action,
    onError: (action) => action,
  });
  const views = stores.map(({ a, b, rows }) => {
    const view = { heard: 0 };
    derive([a, b, rows.all], (...values) => values).subscribe((values) =>
      Object.assign(view, { values, heard: view.heard + 1 }),
    );
    return view;
  });

  const models = stores.map(() => ({ base: { a: 0, b: { n: 0 }, rows: [] }, guesses: [] }));
  const after = (data, list) => {
    const copy = JSON.parse(JSON.stringify(data));
    try {
      apply(list, copy, 1);
      return copy;
    } catch {
      return undefined;
    }
  };
  const fold = (model) => {
    let data = model.base;
    model.guesses = model.guesses.filter(({ change }, _, __, next = after(data, change)) => next && (data = next));
    return data;
  };
  const waiting = [];
  /** One exchange in the model: guesses that leave, an ordinary action, and a guess that comes. */
  const expectThat = ({ leaving, action, run, single }) =>
    models.forEach((model, index) => {
      const shares = (sent) => sent?.to.filter((i) => storeIndex(i) === index) ?? [];
      const perform = () => {
        model.guesses = model.guesses.filter((guess) => guess.run !== leaving);
        for (const _ of shares(action)) {
          model.base = after(model.base, action.change) ?? model.base;
          if (single) fold(model);
        }
        for (const _ of shares(run?.action)) model.guesses.push({ run, change: run.action.change });
        fold(model);
      };
      if (index === 2) waiting.push(perform);
      else perform();
    });

  const runs = [];
  for (const { op, to, change, pick, fromSubscriber } of steps) {
    const action = { type: 'changed', to, change };
    const run = runs[pick % runs.length];
    const leave = (sent) => {
      expectThat({ leaving: run, action: sent, single: run.confirmed });
      run.confirmed = true;
    };
    const close = () => runs.splice(runs.indexOf(run), 1);
    const ways = {
      call(made = { action, answer: deferred() }) {
        runs.push(made);
        task(made);
        expectThat({ run: made });
      },
      action: () => [route.dispatch(action), expectThat({ action, single: true })],
      write: () => [stores[0].a.next(pick), (models[0].base.a = pick), fold(models[0])],
      confirm: () => run && [run.confirm(action), leave(action)],
      fail: () => run && [run.answer.reject(action), leave(action), close()],
      end: () => run && [run.answer.resolve(), leave(), close()],
      cancel: () => run && [task.cancel(run), leave(), close()],
      tick: () => [scheduler.flush(), waiting.splice(0).forEach((perform) => perform())],
    };
    views.forEach((view) => (view.heard = 0));
    if (fromSubscriber) state(0).subscribe(() => ways[op]());
    else ways[op]();
    await null;

    const expected = models.map(fold);
    const heard = views.map(({ values: [a, b, rows], heard }) => (heard > 1 ? 'more than once' : { a, b, rows }));
    expect(JSON.stringify([stores.map(snapshot), heard])).toBe(JSON.stringify([expected, expected]));
  }
  task.cancel();
  scheduler.flush();
  waiting.forEach((perform) => perform());
  expect(stores.map(snapshot)).toEqual(models.map(({ base }) => base));
}

test('Nothing left over: the stores are the ordinary actions, with the pending guesses on top', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 25 }), play);
  expect(await unhandledErrors(() => fc.assert(property, { seed: 20261220, numRuns: 120 }))).toEqual([]);
});
