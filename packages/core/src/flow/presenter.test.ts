import { batch, createTranslator, derive, Dispatcher, Presenter, state } from 'planflow';
import { queueScheduler, VirtualTimeScheduler } from 'rxjs';
import { fail, record, scripted, storeOf, unhandledErrors } from 'test-support';

const handlers = { added: ({ n }, store) => store.count.next(store.count.value + n) };
const counter = (options) => new Presenter(storeOf({ count: state(0) }), createTranslator(handlers, options));
const add = (n) => ({ type: 'added', n });

describe('Translator', () => {
  test('can be called with no presenter', () => {
    const store = storeOf({ count: state(0) });
    createTranslator(handlers).translate(add(2), store);
    expect(store.count.value).toBe(2);
  });

  test('can be a class, and may return anything but a promise', () => {
    class Stepper {
      step = 5;
      translate(_, store) {
        store.count.next(this.step);
        return null;
      }
    }
    const presenter = new Presenter(storeOf({ count: state(0) }), new Stepper());
    presenter.dispatch({ type: 'stepped' });
    expect(presenter.store.count.value).toBe(5);
  });

  test.each(['typo', 'toString', '__proto__', 'constructor'])('has no handler for "%s"', (type) => {
    expect(() => counter().dispatch({ type })).toThrow(`No handler for the action "${type}". Add one beside: added.`);
  });

  test('lists its handlers when it is called with no action', () => {
    expect(() => createTranslator({ a() {}, b() {} }).translate()).toThrow('"undefined". Add one beside: a, b.');
  });

  test('is refused, and undone, if it is async', () => {
    const presenter = new Presenter(
      storeOf({ count: state(0) }),
      createTranslator({ added: async (...args) => handlers.added(...args) }),
    );
    expect(() => presenter.dispatch(add(1))).toThrow('The translator of "added" is async. Await in a task instead.');
    expect(presenter.store.count.value).toBe(0);
  });

  test('with a scheduler applies pending actions in order, as one batch per tick', () => {
    const scheduler = new VirtualTimeScheduler();
    const presenter = counter({ scheduler });
    const [counts, actions] = [record(presenter.store.count), record(presenter.actions)];
    presenter.store.count.subscribe((n) => n === 3 && presenter.dispatch(add(4)));
    [1, 2].map(add).forEach(presenter.dispatch);
    expect([counts, scheduler.actions.length]).toEqual([[0], 1]);
    scheduler.flush();
    expect([counts, actions]).toEqual([[0, 3, 7], [1, 2, 4].map(add)]);
  });

  test('works with a scheduler that runs at once', () => {
    const presenter = counter({ scheduler: queueScheduler });
    [1, 2].map(add).forEach(presenter.dispatch);
    expect(presenter.store.count.value).toBe(3);
  });
});

describe('Presenter', () => {
  test.each([
    [undefined, 'undefined'],
    [null, 'null'],
    ['added', '"added"'],
    [{ type: 1 }, '{"type":1}'],
    [add, 'function'],
    [{ n: 1n }, 'object'],
    ['x'.repeat(200), `"${'x'.repeat(79)}`],
  ])('refuses an action without a type (%#)', (action, shown) => {
    const message = `An action needs a string "type", but got ${shown}. Dispatch { type: '...' }.`;
    expect(() => counter().dispatch(action)).toThrow(message);
    expect(() => new Dispatcher(() => {}).dispatch(action)).toThrow(message);
  });

  test('needs a translator', () => {
    expect(() => new Presenter(storeOf({}))).toThrow('A presenter needs a translator. Pass (store, translator).');
  });

  test('emits each action with the state right after it, in a batch too', () => {
    const [presenter, log] = [counter(), []];
    presenter.actions.subscribe(({ n }) => log.push(`added ${n}: ${presenter.store.count.value}`));
    presenter.store.count.subscribe((n) => log.push(n));
    batch(() => [1, 2].map(add).forEach(presenter.dispatch));
    expect(log).toEqual([0, 'added 1: 1', 'added 2: 3', 3]);
  });

  test('does not emit an action that onError took', () => {
    const { act, presenter } = scripted({ onError() {} });
    const actions = record(presenter.actions);
    act(fail);
    expect(actions).toEqual([]);
  });

  test('completes its actions and leaves its scheduler alone once disposed', () => {
    const [scheduler, complete] = [new VirtualTimeScheduler(), jest.fn()];
    const presenter = counter({ scheduler });
    presenter.actions.subscribe({ complete });
    presenter.dispatch(add(1));
    presenter.dispose();
    expect([complete.mock.calls.length, scheduler.actions]).toEqual([1, []]);
  });
});

describe('Dispatcher', () => {
  test('map converts actions, and null drops one', () => {
    const presenter = counter();
    const mapped = presenter.asDispatcher().map(({ type }) => (type === 'clicked' ? add(1) : null));
    ['clicked', 'hovered'].forEach((type) => mapped.asDispatcher().dispatch({ type }));
    expect(presenter.store.count.value).toBe(1);
  });

  test('a case that map forgot is an error, not a drop', () => {
    expect(() =>
      counter()
        .asDispatcher()
        .map(() => {})
        .dispatch({ type: 'new' }),
    ).toThrow('but got undefined');
  });

  test('all reaches every target in one batch, from a subscriber too', () => {
    const [a, b] = [counter(), counter()];
    const seen = record(derive([a.store.count, b.store.count], (...counts) => counts.join()));
    const both = Dispatcher.all(a, b);
    both.dispatch(add(1));
    state(0).subscribe(() => both.dispatch(add(1)));
    expect(seen).toEqual(['0,0', '1,1', '2,2']);
  });

  test('all goes on past a target that throws, and loses no error', async () => {
    const [presenter, broken] = [counter(), (message) => ({ dispatch: () => fail(message) })];
    const all = Dispatcher.all(broken('first'), broken('second'), presenter);
    const reported = await unhandledErrors(() => expect(() => all.dispatch(add(1))).toThrow('first'));
    expect([reported, presenter.store.count.value]).toEqual([[new Error('second')], 1]);
  });
});

test('a translator may throw what is no object', () => {
  const onError = jest.fn();
  const translate = () => {
    throw 'refused';
  };
  new Presenter({}, { translate }, { onError }).dispatch({ type: 'asked' });
  expect(onError.mock.calls).toEqual([['refused', { type: 'asked' }]]);
});
