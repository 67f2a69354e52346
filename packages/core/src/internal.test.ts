// What the core promises to the other entries.
import { channel, collection, defineModule, deriveRows, Interactor, state, undoHistory } from 'planflow';
import { deferred, fail, record, scripted, storeOf } from 'test-support';
import {
  beneathGuesses,
  changesBeneath,
  fieldsOf,
  interactorsOf,
  isBusy,
  isChannel,
  isHistory,
  rowListOf,
  transfersOf,
  watchRuns,
  withdrawalsOf,
} from './internal.js';

/** A task whose guess is its first argument, and which confirms with its second, once that has come. */
function guessing(presenter, options) {
  const body = async ({ confirm }, _, answer = deferred()) => confirm(await answer);
  return new Interactor(presenter).task(body, { optimistic: (action) => action, ...options });
}
const action = (type, run = () => {}) => ({ type, run });

test('what lies beneath the guesses can be read, unheard, except by a translator that is beneath them already', () => {
  const [{ presenter, act }, count] = [scripted(), state(0)];
  const read = () => beneathGuesses(() => count.value);
  const seen = record(count);
  expect(read()).toBe(0);
  const task = guessing(presenter);
  task(action('guessed', () => count.next(count.value + 10)));
  expect([read(), count.value]).toEqual([0, 10]);
  act(() => [count.next(1), expect(read()).toBe(1)]);
  task.cancel();
  expect(seen).toEqual([0, 10, 11, 1]);
});

test('a change beneath a guess is told, though no value shows it', () => {
  const [{ presenter }, count, other] = [scripted(), state(0), state(0)];
  const task = guessing(presenter);
  task(action('guessed', () => count.next(10)));
  const changes = record(changesBeneath.events);
  other.next(1);
  expect(changes).toHaveLength(0);
  count.next(1);
  expect([changes.length, count.value]).toEqual([1, 10]);
  task.cancel();
});

describe('a guess counts as withdrawn', () => {
  function setUp(options) {
    const { presenter } = scripted({ onError() {} });
    const [withdrawn, again] = [record(withdrawalsOf(presenter)), record(withdrawalsOf(presenter))];
    const types = () => (expect(again).toEqual(withdrawn), withdrawn.map(({ type }) => type));
    return { presenter, task: guessing(presenter, options), types };
  }

  test('when its run is cancelled, once, even by a subscriber', () => {
    const { task, types } = setUp();
    task(action('first'));
    task(action('second'));
    state(0).subscribe(() => task.cancel());
    expect(types()).toEqual(['first', 'second']);
  });

  test('not when an action confirms it, which is told as applied', async () => {
    const { presenter, task, types } = setUp();
    const applied = record(presenter.actions);
    await task(action('guessed'), action('confirmed'));
    expect([types(), applied.map(({ type }) => type)]).toEqual([[], ['guessed', 'confirmed']]);
  });

  test('not when another takes its place, unless that one is refused', () => {
    const { presenter, task, types } = setUp({ concurrency: 'latest' });
    const bystander = guessing(presenter);
    bystander(action('bystander'));
    task(action('first'));
    task(action('second'));
    expect(types()).toEqual([]);
    task(action('refused', fail));
    expect(types()).toEqual(['second']);
    task.cancel();
    bystander.cancel();
    expect(types()).toEqual(['second', 'bystander']);
  });

  test('when it cannot be applied again, and it stays away afterwards', () => {
    const [{ task, types }, count] = [setUp(), state(0)];
    task(action('guessed', () => (count.value === 1 ? fail() : count.next(10))));
    count.next(1);
    expect(types()).toEqual(['guessed']);
    const other = guessing(scripted().presenter);
    count.next(2);
    other(action('other'));
    expect(count.value).toBe(2);
    task.cancel();
    other.cancel();
    expect(types()).toEqual(['guessed']);
  });
});

test('the begin and the end of any run can be watched for a time, even a failure that onError takes', async () => {
  const interactor = new Interactor(scripted().presenter);
  const [task, heard] = [interactor.task(() => fail(), { onError: () => null }), []];
  const stop = watchRuns((_, target, __, outcome) => heard.push([target === interactor.dispatcher, outcome]));
  await task();
  stop();
  await task();
  expect(heard).toEqual([
    [true, undefined],
    [true, 'failed'],
  ]);
});

test('the transfers and the interactors of a module are found, with those of its parts', () => {
  const handWritten = { parts: {}, start() {}, stop() {}, dispose() {}, settled: async () => {} };
  const named = (name) => Object.assign(new Interactor(scripted().presenter), { name });
  const build = (name, wire) =>
    defineModule((scope) => {
      named(name);
      scope.onStart(() => {});
      scope.onStart(Object.assign(() => {}, { deliver: name }));
      wire?.(scope);
    }).build();
  const [child, shared, owned] = [build('child'), build('shared'), named('owned')];
  const root = build('root', (scope) => [child, handWritten, owned].map(scope.own) && scope.use(shared));
  expect(transfersOf(root).map(({ deliver }) => deliver)).toEqual(['root', 'child']);
  expect(interactorsOf(root).map(({ name }) => name)).toEqual(['root', 'owned', 'child', 'shared']);
});

test("a store's fields are listed with their paths, and told apart", () => {
  const store = storeOf({ count: state(0), inner: storeOf({ events: channel(), history: undoHistory() }) });
  expect(fieldsOf(store).map(({ path, field }) => [path.join('.'), isChannel(field), isHistory(field)])).toEqual([
    ['count', false, false],
    ['inner.events', true, false],
    ['inner.history', false, true],
  ]);
});

test('the engine is busy in a translator and in a subscriber', () => {
  const answers = [isBusy()];
  scripted().act(() => answers.push(isBusy()));
  state(0).subscribe(() => answers.push(isBusy()));
  expect(answers).toEqual([false, true, true]);
});

describe('a collection keeps nothing of', () => {
  let rows;
  const keys = () => [...rowListOf(rows).index.keys()];
  beforeEach(() => {
    rows = collection((row) => row.id);
    rows.set({ id: 'a' });
  });

  test('a key that has no row and no subscriber', () => {
    const item = rows.item('b');
    for (let round = 0; round < 2; round++) {
      const subscription = item.subscribe();
      expect(keys()).toEqual(['a', 'b']);
      subscription.unsubscribe();
      expect(keys()).toEqual(['a']);
    }
    rows.item('a').subscribe().unsubscribe();
    rows.remove('c');
    expect(keys()).toEqual(['a']);
    rows.remove('a');
    expect(keys()).toEqual([]);
  });

  test('a row that was rolled back', () => {
    scripted({ onError() {} }).act(() => [rows.set({ id: 'b' }), fail()]);
    expect(keys()).toEqual(['a']);
  });

  test('a window whose last subscriber has left', () => {
    const window = deriveRows(rows, {});
    const subscriptions = [window.item('a'), window.item('b'), window.ids].map((value) => value.subscribe());
    const watchers = subscriptions.reverse().map((each) => (each.unsubscribe(), rowListOf(rows).watchers.size));
    expect(watchers).toEqual([1, 1, 0]);
  });
});

test('a window and a subscription have tags, so that Vue wraps them in no proxy', () => {
  const tags = [deriveRows(collection(Number), {}), state(0).subscribe()].map((each) => each[Symbol.toStringTag]);
  expect(tags).toEqual(['RowsWindow', 'Subscription']);
});

test('a module that was written by hand has no transfers', () => expect(transfersOf({})).toEqual([]));
