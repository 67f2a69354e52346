import { collection, createTranslator, Interactor, Presenter, state } from 'planflow';
import { testPresenter } from 'planflow/testing';
import { asapScheduler } from 'rxjs';
import { deferred, fail, storeOf } from 'test-support';

class Money {
  constructor(readonly cents) {}
}

function setUp(options = {}, taskOptions = {}, scheduler = undefined) {
  const store = storeOf({ count: state(0), page: state({ tags: [] }), rows: collection((row) => row.id) });
  const translator = createTranslator({
    added: ({ n }, { count }) => (count.value < 0 ? fail() : count.next(count.value + n)),
    loaded: ({ n }, { count }) => count.next(n),
    failed: () => {},
    scripted: ({ run }) => void run(),
  });
  const presenter = new Presenter(store, { translate: translator.translate, scheduler }, { onError: () => {} });
  const interactor = new Interactor(presenter);
  const add = interactor.task(async ({ confirm }, _, answer = deferred()) => confirm(loaded(await answer)), {
    optimistic: (n) => ({ type: 'added', n }),
    onError: () => ({ type: 'failed' }),
    ...taskOptions,
  });
  const guess = interactor.task(() => deferred(), { optimistic: scripted });
  const flow = testPresenter(presenter, { interactors: [interactor], timeout: 30, ...options });
  return { ...store, add, guess, ...flow };
}
const loaded = (n) => ({ type: 'loaded', n });
const scripted = (run) => ({ type: 'scripted', run });
const count = (n) => (state) => (state.count = n);
const linesOf = (step) => step.then(fail, ({ message }) => message.split('\n'));

describe('withdrawn', () => {
  test.each([undefined, asapScheduler])('waits for a guess to leave, and returns it (%#)', async (scheduler) => {
    const { add, receive, withdrawn, finish } = setUp({ timeout: 5000 }, {}, scheduler);
    add(1);
    await receive('added', count(1));
    setTimeout(add.cancel);
    expect(await withdrawn('added', count(0))).toEqual({ type: 'added', n: 1 });
    await finish();
  });

  test('is a step where the newer guess that was to take the place throws', async () => {
    const optimistic = (n) => (n ? { type: 'added', n } : scripted(fail));
    const { add, receive, withdrawn, finish } = setUp({}, { concurrency: 'latest', optimistic });
    add(1);
    await receive('added', count(1));
    add(0);
    expect(await withdrawn('added', count(0))).toEqual({ type: 'added', n: 1 });
    add.cancel();
    await finish();
  });

  test('is no step where a confirmation, a failure or a newer guess takes the place', async () => {
    const { add, receive, finish } = setUp({}, { concurrency: 'latest' });
    add(1);
    await add(10, 7);
    await add(100, Promise.reject(new Error('refused')));
    await receive('added', count(1));
    await receive('added', count(10));
    await receive('loaded', count(7));
    await receive('added', count(107));
    await receive('failed', count(7));
    await expect(finish()).resolves.toBeUndefined();
  });

  test('has the whole change in the first step, of guesses that leave together', async () => {
    const { add, receive, withdrawn, finish } = setUp();
    [1, 10].forEach((n) => add(n));
    add.cancel();
    await receive('added', count(1));
    await receive('added', count(11));
    const left = [await withdrawn('added', count(0)), await withdrawn('added')];
    expect(left.map(({ n }) => n).sort()).toEqual([1, 10]);
    await finish();
  });

  test('follows a sent action that makes the guess throw', async () => {
    const { add, send, receive, withdrawn, finish } = setUp();
    add(1);
    await receive('added', count(1));
    send(loaded(-5), count(-5));
    expect(await withdrawn({ type: 'added', n: 1 })).toEqual({ type: 'added', n: 1 });
    add.cancel();
    await finish();
  });

  test('skips actions, and is skipped, in a test that is not exhaustive', async () => {
    const { add, receive, withdrawn, finish } = setUp({ exhaustive: false });
    [1, 10, 100].forEach((n) => [add(n), add.cancel()]);
    await withdrawn({ type: 'added', n: 1 }, count(0));
    await receive('added', count(10));
    expect((await receive('added', count(100))).n).toBe(100);
    await finish();
  });
});

describe('a failure', () => {
  async function afterCancel(options) {
    const flow = setUp(options);
    flow.add(1);
    await flow.receive('added', count(1));
    flow.add.cancel();
    return flow;
  }

  test.each([
    ['by the end', ({ finish }) => finish()],
    ['before "loaded" was sent', async ({ send }) => send(loaded(1))],
  ])('gives the step that is missing %s', async (when, step) => {
    expect(await linesOf(step(await afterCancel()))).toEqual([
      `These actions were not asserted ${when}:`,
      '  { n: 1, type: "added" } (withdrawn)',
      'Add, each with its change:',
      '  await withdrawn("added");',
    ]);
  });

  test.each(['loaded', 'added'])('gives the step that is missing before receiving "%s"', async (type) => {
    expect(await linesOf((await afterCancel()).receive(type))).toEqual([
      `Expected "${type}", but the guess "added" was withdrawn first:`,
      '  { n: 1, type: "added" }',
      'Fix the interactor, or first await withdrawn("added").',
    ]);
  });

  test('shows a withdrawal among what came instead', async () => {
    const { receive } = await afterCancel({ exhaustive: false });
    expect(await linesOf(receive('loaded'))).toContain('  { n: 1, type: "added" } (withdrawn)');
  });

  test('gives the change of a withdrawal', async () => {
    expect(await linesOf((await afterCancel()).withdrawn('added'))).toEqual([
      'The withdrawal of "added" changed the state, and the test does not say so.',
      '  state.count: expected 1, got 0',
      'If the translator is right, pass a change function, (state) => { … }, with:',
      '  state.count = 0;',
    ]);
  });

  test('tells one guess from another', async () => {
    const { withdrawn } = await afterCancel();
    expect(await linesOf(withdrawn({ type: 'added', n: 2 }))).toContain('  action.n: expected 2, got 1');
    expect(await linesOf(withdrawn('loaded'))).toContain('Fix the interactor, or first await withdrawn("added").');
  });

  test('says why no withdrawal comes', async () => {
    const [{ add, receive, withdrawn }, answer] = [setUp(), deferred()];
    const replaced = 'If an action takes the place of a guess, receive that action alone.';
    const run = add(1, answer);
    await receive('added', count(1));
    expect(await linesOf(withdrawn('added'))).toEqual([
      'Waited 30 ms for the withdrawal of "added". No action arrived.',
      `End or cancel the run that made the guess. ${replaced}`,
    ]);
    answer.resolve(5);
    await run;
    expect(await linesOf(withdrawn('added'))).toEqual([
      'Expected the withdrawal of "added", but the next action is "loaded":',
      '  { n: 5, type: "loaded" }',
      `Fix the interactor, or first await receive("loaded"). ${replaced}`,
    ]);
  });
});

describe('the check for changes in place', () => {
  test('passes a guess that is applied again, with rows, nested data and instances', async () => {
    const { page, rows, guess, send, receive, withdrawn, finish } = setUp();
    const row = () => ({ id: 'guessed', price: new Money(1), sizes: new Map([['s', [new Date(0)]]]) });
    guess(() => [page.modify(({ tags }) => tags.push({ name: 'guessed' })), rows.set(row())]);
    await receive('scripted', (state) => [state.page.tags.push({ name: 'guessed' }), state.rows.push(row())]);
    for (const [at, id] of ['a', 'b'].entries()) {
      send(
        scripted(() => [page.modify(({ tags }) => tags.push({ name: id })), rows.set({ id })]),
        (state) => [state.page.tags.splice(at, 0, { name: id }), state.rows.splice(at, 0, { id })],
      );
    }
    send(scripted(() => [page.next({ ...page.value }), rows.setAll([...rows.all.value])]));
    guess.cancel();
    await withdrawn('scripted', (state) => [state.page.tags.pop(), state.rows.pop()]);
    await expect(finish()).resolves.toBeUndefined();
  });

  test('fails a guess that makes one, which no withdrawal could take back', async () => {
    const { page, guess, receive } = setUp();
    guess(() => page.value.tags.push('guessed'));
    expect(await linesOf(receive('scripted'))).toContain('  store.page');
    guess.cancel();
  });
});
