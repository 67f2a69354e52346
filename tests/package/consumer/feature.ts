// Everything here is exported with an inferred type, so that `declaration: true` has to name each of them.
import { channel, collection, createTranslator, derive, Interactor, Presenter, snapshot, state, Store } from 'planflow';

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
