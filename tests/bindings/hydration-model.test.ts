/** @jest-environment jsdom */
import fc from 'fast-check';
import {
  collection,
  derive,
  deriveRows,
  fromObservable,
  Interactor,
  Presenter,
  state,
  Store,
  undoHistory,
} from 'planflow';
import { Subject } from 'rxjs';
import { deferred, fail } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { react, vue } from './pages';

const logged = watchConsole();

const KEYS = [0, 1, 2, 3, 4];
const [key, small] = [fc.constantFrom(...KEYS), fc.nat(5)];
const row = fc.record({ id: key, rank: small }, { noNullPrototype: true });
const rows = fc.uniqueArray(row, { selector: ({ id }) => id });
const write = fc.oneof(
  fc.tuple(fc.constant('pick'), key),
  fc.tuple(fc.constant('set'), row),
  fc.tuple(fc.constant('setAll'), rows),
  fc.tuple(fc.constant('remove'), key),
  fc.tuple(fc.constant('move'), key, small),
);
const step = fc.oneof(
  fc.tuple(fc.constantFrom('act', 'record', 'rollBack', 'guess'), fc.array(write, { minLength: 1, maxLength: 3 })),
  fc.tuple(fc.constantFrom('undo', 'redo', 'withdraw', 'emit'), small),
);

class Guesser extends Interactor {
  guess = this.task((_, __, end) => end, { optimistic: (run) => ({ type: 'guessed', run }) });
}

/** A store with every kind of value, and the steps that change it. */
function createApp(initial) {
  const [picked, cards, history, outside] = [state(0), collection(({ id }) => id), undoHistory(), new Subject()];
  const presenter = new Presenter(new Store(), { translate: ({ run }) => void run() }, { onError() {} });
  const guesser = new Guesser(presenter);
  const query = { where: ({ rank }) => rank > 0, orderBy: (a, b) => a.rank - b.rank, limit: 2 };
  const window = deriveRows(
    cards,
    derive(picked, (offset) => ({ ...query, offset: offset % 2 })),
  );
  const external = fromObservable(outside, -1);
  cards.setAll(initial);

  const apply = (writes) =>
    writes.forEach(([name, ...args]) => (name === 'pick' ? picked.next(...args) : cards[name](...args)));
  const act = (run) => presenter.dispatch({ type: 'acted', run });
  const ends = [];
  return {
    values: [
      picked,
      external,
      guesser.guess.running,
      history.canUndo,
      history.canRedo,
      ...[cards, window].flatMap((list) => [list.ids, list.all, list.size, ...KEYS.map((id) => list.item(id))]),
      window.total,
      derive([picked, cards.size, external], (...values) => values),
      derive((get) => get(cards.item(get(picked)))),
      derive((get) => [get(cards.item(1)), get(window.ids), get(cards.item(2)), get(cards.all)]),
    ],
    act: (writes) => act(() => apply(writes)),
    record: (writes) => act(() => history.record(() => apply(writes))),
    rollBack: (writes) => act(() => fail(apply(writes))),
    guess: (writes) => void guesser.guess(() => apply(writes), ends[ends.push(deferred()) - 1]),
    withdraw: (index) => ends[index % ends.length]?.resolve(),
    undo: () => act(() => history.undo()),
    redo: () => act(() => history.redo()),
    emit: (value) => outside.next(value),
  };
}

describe.each([react, vue])('$name', ({ useValue, read, act, serve, hydrate }) => {
  const textOf = (values) => JSON.stringify(values);
  const pageOf = ({ values }, inShell, rendered = []) => {
    const part = (sources, texts) => () => {
      const shown = sources.map((source) => useValue(source));
      return () => texts[texts.push(textOf(shown.map(read))) - 1];
    };
    return {
      shell: part([values[0], values[1], ...values.filter((_, i) => inShell[i])], []),
      late: part(values, rendered),
    };
  };

  test("the hydrated values equal the server's after any writes and rollbacks, and then the present ones", () =>
    fc.assert(
      fc.asyncProperty(
        rows,
        fc.array(fc.boolean(), { maxLength: 25, size: 'max' }),
        fc.array(step, { maxLength: 10 }),
        fc.array(step, { maxLength: 4 }),
        async (initial, inShell, before, after) => {
          logged.length = 0;
          // The twin takes the same steps and never hydrates.
          const [server, browser, twin, rendered] = [createApp(initial), createApp(initial), createApp(initial), []];
          const present = () => textOf(twin.values.map(({ value }) => value));
          const take = async (steps) => {
            for (const [name, argument] of steps) {
              await act(async () => {
                for (const app of [browser, twin]) app[name](argument);
                for (let turn = 0; turn < 10; turn++) await undefined; // A run ends some microtasks after its body.
              });
            }
          };
          const served = present();
          twin.values[1].subscribe();
          const page = await hydrate(await serve(pageOf(server, inShell)), pageOf(browser, inShell, rendered));

          await take(before);
          await page.hydrateLate();
          expect([rendered[0], page.text()[1], logged]).toEqual([served, present(), []]);
          await take(after);
          expect(page.text()[1]).toBe(present());
        },
      ),
      { seed: 15, numRuns: Number(process.env.RUNS ?? 100) },
    ));
});
