import { of } from 'rxjs';
import { collection, createTranslator, defineModule, derive, Interactor, Presenter, state } from 'planflow';
import { recordWarnings, scripted, storeOf } from 'test-support';

const taskOf = (body, options) => new Interactor(scripted().presenter).task(body, options);
const persist = () => ({ ready: 1, flush: 1, clear: 1, stop: 1 });
const send = (translator) => new Presenter(storeOf({ count: state(0) }), translator).dispatch({ type: 'added' });

test.each([
  ['a state that is changed in place', (list = state([])) => [list.value.push(1), list.next(list.value)]],
  [
    'a row that is changed in place',
    (rows = collection((row) => row.id)) => [rows.set({ id: 1 }), rows.set(Object.assign(rows.get(1), { n: 1 }))],
  ],
  ['a derivation that sorts', () => derive(state([2, 1]), (list) => list.sort()).value],
  ['one that sorts what it gets', (list = state([2, 1])) => derive((get) => get(list).sort()).value],
  ['a handler that returns a state', () => send(createTranslator({ added: () => ({ count: 1 }) }))],
  ['a translator that returns a state', () => send({ translate: () => ({ count: 2 }) })],
  ['a recipe that writes its own value', (list = state([])) => list.modify((draft) => void draft.push(list.next([1])))],
  ['a promised observable', () => taskOf(async () => of(1).pipe())()],
  ['a new key each time', (task = taskOf(() => {}, { key: (id) => [id] })) => [task(1), task(1)]],
  [
    "a translator's bug in onError",
    () => taskOf(({ dispatch }) => dispatch({ type: 'broken', run: undefined }), { onError: () => null })(),
  ],
  [
    'a persistence as a teardown',
    () =>
      defineModule((scope) => scope.onStart(() => persist()))
        .build()
        .start(),
  ],
])('%s is warned of, but not in production', async (_, mistake) => {
  const warnings = recordWarnings();
  const env = jest.replaceProperty(process.env, 'NODE_ENV', 'production');
  await mistake();
  expect(warnings).toEqual([]);
  env.restore();
  await mistake();
  expect(warnings).toHaveLength(1);
});
