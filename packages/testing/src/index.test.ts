import { channel, createTranslator, state } from 'planflow';
import { feed, InteractorSpy, RecordingDispatcher } from 'planflow/testing';
import { asyncScheduler } from 'rxjs';
import { fail, storeOf } from 'test-support';

describe('feed', () => {
  const createStore = () => storeOf({ count: state(0), inner: storeOf({ events: channel() }) });
  const handlers = {
    set: ({ n }, store) => [store.count.next(n), store.inner.events.emit(`set ${n}`)],
    broken: (_, store) => [store.count.next(9), fail()],
  };
  const translator = createTranslator(handlers, { scheduler: asyncScheduler });

  test('gives each state and all events, without waiting for a scheduler', () => {
    const [one, two] = [1, 2].map((count) => ({ count, inner: {} }));
    const result = feed(
      translator,
      createStore(),
      [1, 2].map((n) => ({ type: 'set', n })),
    );
    expect(result).toEqual({ state: two, states: [one, two], events: ['set 1', 'set 2'] });
  });

  test("throws a translator's error, after the rollback", () => {
    const store = createStore();
    expect(() => feed(translator, store, [{ type: 'broken' }])).toThrow('boom');
    expect(feed(translator, store, []).state.count).toBe(0);
  });
});

describe('RecordingDispatcher', () => {
  test('hands out each action once, whether it came before or after the wait', async () => {
    const recorder = new RecordingDispatcher();
    const actions = [1, 2, 3].map((n) => ({ type: 'tick', n }));
    recorder.dispatch(actions[0]);
    const waits = actions.map(() => recorder.waitFor('tick'));
    actions.slice(1).forEach(recorder.dispatch);
    expect([await Promise.all(waits), recorder.actions]).toEqual([actions, actions]);
  });

  test('says on a timeout what was awaited and what arrived', async () => {
    const recorder = new RecordingDispatcher();
    recorder.dispatch({ type: 'loading' });
    const message = 'Waited 5 ms for "loaded". These arrived:\n  { type: "loading" }\nStart the task';
    await expect(recorder.waitFor('loaded', { timeout: 5 })).rejects.toThrow(message);
  });
});

describe('InteractorSpy', () => {
  test('plays its script in order, then repeats the last response', async () => {
    const spy = new InteractorSpy().respond('a').fail('oops').respond('b').fail('again');
    const outcomes = await Promise.all([1, 2, 3, 4, 5].map((n) => spy.execute(n).catch((error) => `!${error}`)));
    expect([outcomes, spy.requests, spy.lastRequest]).toEqual([['a', '!oops', 'b', '!again', 'b'], [1, 2, 3, 4, 5], 5]);
  });

  test('forgets all on reset, and says when it has no response', async () => {
    const spy = new InteractorSpy().respond('a').respond('b');
    await spy.execute(1);
    spy.reset();
    expect(spy.lastRequest).toBeUndefined();
    const message = 'The spy has no response for this request:\n  { id: 7 }\nScript one with respond(…) or fail(…).';
    await expect(spy.execute({ id: 7 })).rejects.toThrow(message);
  });
});
