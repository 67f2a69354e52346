import { type Action, Presenter, type Snapshot, snapshot, type Store, type Translator } from 'planflow';
import { type EventOf, recordEvents } from './channels.js';

/** What `feed` saw. */
export interface FeedResult<S> {
  /** The snapshot after the last action. */
  readonly state: Snapshot<S>;
  /** The snapshot after each action. */
  readonly states: Snapshot<S>[];
  /** What the store's channels emitted, in order. */
  readonly events: EventOf<S>[];
}

/** Applies `actions` to `store`, each as a transaction, and at once even if the translator has a scheduler. */
export function feed<A extends Action, S extends Store>(
  translator: Translator<A, S>,
  store: S,
  actions: readonly NoInfer<A>[],
): FeedResult<S> {
  const presenter = new Presenter<A, S>(store, { translate: (action) => translator.translate(action, store) });
  const { emissions, subscription } = recordEvents(store);
  try {
    const states = actions.map((action) => {
      presenter.dispatch(action);
      return snapshot(store);
    });
    return { state: snapshot(store), states, events: emissions.map(({ event }) => event as EventOf<S>) };
  } finally {
    subscription.unsubscribe();
  }
}
