// Where each warning's reach ends: what it still finds, and the look-alikes that it leaves alone.
import { Subject, take } from 'rxjs';
import {
  collection,
  createTranslator,
  defineModule,
  derive,
  Dispatcher,
  fromObservable,
  Interactor,
  Presenter,
  state,
} from 'planflow';
import { deferred, nextTurn, record, recordWarnings, scripted, storeOf } from 'test-support';

let warnings;
beforeEach(() => void (warnings = recordWarnings()));

const range = (length) => Array.from({ length }, (_, i) => i);
const taskOf = (body, options) => new Interactor(scripted().presenter).task(body, options);
/** A function with exactly this text, as a minifier or another formatter would leave it. */
const written = (text) => new Function(`return ${text}`)();

describe('a change in place', () => {
  // A place is warned of once, so each case has a function of its own to write from.
  let places = 0;
  function isFound(value, change) {
    const held = state(value);
    change(value);
    written(`function place${++places}(held) { held.next(held.value); }`)(held);
    return warnings.splice(0).length === 1;
  }
  const keyed = (length) => Object.fromEntries(range(length).map((i) => [`key${i}`, 0]));
  const mapOf = (length) => new Map(range(length).map((i) => [i, 0]));

  test.each([
    ['is found in the last item of a long list', range(1000), (list) => (list[999] = -1), true],
    ['is found in the fiftieth entry of a map', mapOf(100), (map) => map.set(49, 1), true],
    ['is found in the size of a long map', mapOf(100), (map) => map.set(100, 1), true],
    ['is not looked for in a later entry', mapOf(100), (map) => map.set(50, 1), false],
    ['is found in the fiftieth key of an object', keyed(1000), (object) => object.key49++, true],
    ['is not looked for in a later key', keyed(51), (object) => object.key50++, false],
    ['is not looked for in an object of over 1,000 keys', keyed(1001), (object) => object.key0++, false],
    ['is not looked for in a ref', { ref: { current: 0 } }, ({ ref }) => ref.current++, false],
    ['is found in what only looks like one', { page: { current: 0, last: 9 } }, ({ page }) => page.current++, true],
    ['is found in a state that is one', { current: 0 }, (ref) => ref.current++, true],
    ['is not looked for beyond 200 members', range(10).map(() => range(40)), (lists) => lists[9][0]++, false],
  ])('%s', (_, value, change, found) => expect(isFound(value, change)).toBe(found));

  test('is found in the row that was got last, also if it was got again since', () => {
    const rows = collection((row) => row.id);
    rows.setAll([{ id: 1 }, { id: 2 }]);
    rows.get(1);
    rows.get(2).done = true;
    rows.set(rows.get(2));
    expect(warnings).toHaveLength(1);
  });

  test('is found in a row that is got again after a write', () => {
    const rows = collection((row) => row.id);
    rows.setAll([{ id: 1 }, { id: 2 }]);
    rows.get(2);
    rows.remove(1);
    rows.set(Object.assign(rows.get(2), { done: true }));
    expect(warnings).toHaveLength(1);
  });

  test('is no mistake in a row that has been replaced since it was got', () => {
    const rows = collection((row) => row.id);
    rows.set({ id: 1 });
    const row = rows.get(1);
    rows.set({ id: 1, other: true });
    rows.set(Object.assign(row, { done: true }));
    expect(warnings).toEqual([]);
  });
});

test.each([
  ['adds to', (list) => list.unshift(list[1]), [1, 2, 3]],
  ['replaces one item and moves another of', (list) => list.splice(0, 2, 9, 1), [1, 2, 3]],
  ['swaps the missing items of', (list) => list.reverse(), [undefined, 1]],
])('a derivation that %s its input does not sort it', (_, compute, list) => {
  void derive(state(list), compute).value;
  expect(warnings).toEqual([]);
});

describe('a new fromObservable in a derivation', () => {
  test('is warned of, with the remedy, behind a source that has not changed', () => {
    const [id, source] = [state(1), new Subject()];
    record(derive((get) => get(id) + get(fromObservable(source, 0))));
    source.next(1);
    expect(warnings).toEqual([expect.stringMatching(/Make it outside derive.+ In .+fromObservable/)]);
  });

  test('is not, if an earlier source is another one, or if a state takes its place', () => {
    const [source, trigger, earlier] = [new Subject(), state(0), [state(0), state(0)]];
    let runs = 0;
    record(derive((get) => [get(earlier[runs++ % 2]), get(fromObservable(source, 0))]));
    record(derive((get) => get(runs > 1 ? trigger : fromObservable(source, 1))));
    source.next(2);
    expect(warnings).toEqual([]);
  });
});

describe('what a handler returns', () => {
  test.each([
    ['(_,{list})=>[...list.value,1]', 1],
    ['(_, { list }) => [1, ...list.value]', 1],
    ['(_, store) => ({ ...store.list.value })', 1],
    ['(_, { list }) => Array.of([...list.value])', 0],
    ['() => { return{count:1} }', 1],
    ['() => {\n  return (\n    { count: 1 }\n  );\n}', 1],
    ['() => /* a (comment\n */ ({ count: 1 })', 1],
    ['() => // a (comment\n ({ count: 1 })', 1],
    ['() => ({ count: "a \\" (text" })', 1],
    ['() => { const kept = { count: 1 }; /* return { } */ return kept; }', 0],
    ['() => { const kept = { count: "return {" }; return kept; }', 0],
    ['() => { const kept = { count: "\\" return {" }; return kept; }', 0],
    ['() => { const kept = { count: [1].map(() => { return {}; }) }; return kept; }', 0],
    ['() => { const kept = { count: 1 }; return kept ?? {}; }', 0],
    ['function (_, { list }) { return [[], 1].reduce((a, b) => [...list.value]) }', 0],
    ['() => ({ count: 1, other: 1 })', 0],
    ['(_, { count }) => ({ count })', 0],
    ['() => ({ double: 1 })', 0],
    ['() => ({ rows: [] })', 0],
    ['(_, { list }) => { list.next([]); return { count: 1 }; }', 0],
    ['(_, { list }) => [...list.value, 1].join()', 0],
    ['() => ({ rows: "text" })', 0],
    ['() => Object.assign(new Date(), { count: 1 })', 0],
  ])('%s gives %i warnings', (text, expected) => {
    const count = state(0);
    const store = storeOf({ count, list: state([]), double: derive(count, Number), rows: collection(Number) });
    new Presenter(store, createTranslator({ added: written(text) })).dispatch({ type: 'added' });
    expect(warnings).toHaveLength(expected);
  });

  test('a handler that is no function is a missing one', () => {
    const presenter = new Presenter(storeOf({}), createTranslator({ added: undefined }));
    expect(() => presenter.dispatch({ type: 'added' })).toThrow('No handler for the action "added"');
  });

  test('a long one is quoted by its start, on one line', () => {
    const added = written(`() =>\n    ({ count: '${'x'.repeat(300)}' })`);
    new Presenter(storeOf({ count: state(0) }), createTranslator({ added })).dispatch({ type: 'added' });
    expect(warnings[0].split(' In ')[1]).toBe(`${"() => ({ count: '".padEnd(200, 'x')}…`);
  });
});

describe('a task', () => {
  test('that returns an action is warned of through a dispatcher too', async () => {
    const presenter = new Presenter(storeOf({}), createTranslator({ loaded() {} }));
    await new Interactor(new Dispatcher(presenter.dispatch)).task(() => ({ type: 'loaded' }))();
    expect(warnings).toEqual([expect.stringContaining('returns the action "loaded"')]);
  });

  test('that returns an action which has been sent before is not', async () => {
    const presenter = new Presenter(storeOf({}), createTranslator({ saved() {} }));
    presenter.dispatch({ type: 'saved' });
    await new Interactor(presenter).task(() => ({ type: 'saved' }))();
    expect(warnings).toEqual([]);
  });

  test('that promises an observable is warned of, wherever it dispatches', async () => {
    await taskOf(async () => new Subject().pipe(take(1)))();
    expect(warnings).toHaveLength(1);
  });

  test.each([
    ['async (_, source) => { return source.pipe() ; }', 1],
    ['async (_, source) => { return source.pipe() }', 1],
    ['(_, source) => Promise.resolve().then(() => source.pipe())', 1],
    ['async (_, source, kept) => kept = source.pipe()', 0],
    ['async (_, source) => source.pipe() && source', 0],
  ])('with the body %s gives %i warnings', async (text, expected) => {
    await taskOf(written(text))(new Subject());
    expect(warnings).toHaveLength(expected);
  });

  test.each([
    ['(id)=>[id+1]', [1, 1], 1],
    ['(id) => ( { id: id + 1 })', [1, 1], 1],
    ['(id) => [id + 2]', [...range(10), 0], 1],
    ['(name) => ({ [name]: 1 })', ['a', 'b'], 0],
    ['(n) => [n ? [] : 0]', [0, 1], 0],
    ['(id) => { return [id + 3] ; }', [1, 1], 1],
    ['(id) => { return [id + 4] }', [1, 1], 1],
    ['(path) => path.split("/")', ['a/b', 'a/b'], 1],
    ['(id) => Array.of(0, id)', [1, 1], 1],
    ['(id) => Array.of("", "other")', ['a', 'a'], 0],
    ['(id) => Array.of(1)', ['1', '1'], 0],
    ['(id) => Array.of("1")', [1, 1], 0],
    ['(id) => [[id + 5]].at(0)', [1, 1], 0],
    ['(id) => Object.assign({}, { id })', [1, 1], 0],
  ])('with the key %s, called with %j, gives %i warnings', (text, calls, expected) => {
    const task = taskOf(() => {}, { key: written(text) });
    for (const argument of calls) task(argument);
    expect(warnings).toHaveLength(expected);
  });

  test.each([
    ['V8', 'ReferenceError: look at this\n    at run (app.js:10:20)', 'run (app.js:10:20)'],
    ['Firefox', 'mail@example.org:1 is no frame\nrun@app.js:11:21\nouter@app.js:1:2', 'run@app.js:11:21'],
    ['no browser', undefined, 'an unknown place'],
  ])("whose onError takes a translator's bug names its place, from the stack of %s", async (_, stack, place) => {
    const run = () => {
      throw Object.assign(new ReferenceError(), { stack });
    };
    await taskOf(({ dispatch }) => dispatch({ type: 'broken', run }), { onError: () => null })();
    expect(warnings[0].split(' At ')[1]).toBe(place);
  });
});

describe('a module', () => {
  async function run(wire) {
    const module = defineModule(wire).build();
    module.start();
    module.stop();
    await nextTurn();
  }

  test('is warned of for each class that its builds leave running', async () => {
    const classes = [0, 1].map(() => class extends Interactor {});
    for (const Loader of [...classes, ...classes]) {
      await run(() => void new Loader(scripted().presenter).task(deferred)());
    }
    expect(warnings).toEqual(classes.map(() => expect.stringContaining('without cancelling the interactor that')));
  });

  test.each([
    ['const loader=new Loader(target);', 1],
    ['let loader = new app.parts.Loader(target);', 1],
    ['/* const loader = new Loader */ let loader; loader = new Loader(target);', 0],
    ['const other = new Map(), loader = Reflect.construct(Loader, [target]);', 0],
  ])('whose first build has %s gives %i warnings', async (text, expected) => {
    const Loader = written('(Base) => class Loader extends Base {}')(Interactor);
    const define = written(`(Loader, app, target, body) => () => { ${text} loader.task(body)(); }`);
    await run(define(Loader, { parts: { Loader } }, scripted().presenter, deferred));
    expect(warnings).toHaveLength(expected);
  });

  test.each([
    ['(all) => () => { return all() ; }', 1],
    ['(all) => () => { return all() }', 1],
    ['(all, kept) => () => kept = all()', 0],
    ['(all, some) => () => some()', 0],
  ])('whose effect is made by %s gives %i warnings', async (text, expected) => {
    const some = () => ({ ready: 1, stop: 1 });
    await run((scope) => scope.onStart(written(text)(() => ({ ...some(), flush: 1, clear: 1 }), some)));
    expect(warnings).toHaveLength(expected);
  });
});
