// Everything here is exported with an inferred type, so that `declaration: true` has to name each of them.
import { channel, collection, createTranslator, derive, Interactor, Presenter, snapshot, state, Store } from 'planflow';

import { feed, testPresenter } from 'planflow/testing';
import { defineUseCase } from 'planflow/usecase';

export type CounterAction = { type: 'added'; amount: number };

export class CounterStore extends Store {
  readonly count = state(0);
  readonly log = collection((entry: { at: number }) => entry.at);
  readonly commands = channel<'changed'>();
}

export const translator = createTranslator<CounterAction, CounterStore>({
  added: ({ amount }, store) => {
    store.count.next(store.count.value + amount);
    store.commands.emit('changed');
  },
});

export class CounterPresenter extends Presenter<CounterAction, CounterStore> {
  readonly label = derive(this.store.count, (count) => `Count: ${count}`);
  readonly log = this.store.log;
  readonly commands = this.store.commands;
}

export class CounterInteractor extends Interactor<CounterAction> {
  readonly add = this.task(async ({ dispatch }, amount: number) => dispatch({ type: 'added', amount: await amount }));
}

export function createCounter() {
  const presenter = new CounterPresenter(new CounterStore(), translator);
  const interactor = new CounterInteractor(presenter);
  return { presenter, interactor, store: presenter.store, data: snapshot(presenter.store), add: interactor.add };
}

export const double = defineUseCase(async (amount: number) => amount * 2);
export const createTest = ({ presenter, interactor }: ReturnType<typeof createCounter>) =>
  testPresenter(presenter, { interactors: [interactor], timeout: 100 });
export const fed = feed(translator, new CounterStore(), [{ type: 'added', amount: 1 }]);

/** The test that every runner runs. It needs no `expect`, since the kit throws. */
export async function scenario() {
  const counter = createCounter();
  const flow = createTest(counter);
  void counter.interactor.add(await double(1));
  await flow.receive('added', (state) => (state.count = 2));
  flow.expectEvent(counter.presenter.commands, 'changed');
  const timeout = await flow.receive('added').catch((error: Error) => error.message);
  const wrong = await Promise.resolve()
    .then(() => flow.send({ type: 'added', amount: 1 }))
    .catch((error: Error) => error.message);
  flow.expectEvent(counter.presenter.commands, 'changed');
  await flow.finish();
  return [counter.presenter.label.value, String(timeout).split('\n')[0], String(wrong).split('\n')[1]];
}
export const expected = [
  'Count: 3',
  'Waited 100 ms for "added". No action arrived.',
  '  state.count: expected 2, got 3',
];
