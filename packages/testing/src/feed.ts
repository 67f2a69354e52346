import { type Action, Presenter, type Snapshot, snapshot, type Store, type Translator } from 'planflow';
import { copy } from '../../shared/src/data/copy.js';
import { type EventOf, recordEvents } from './channels.js';
import { asOf } from './contents.js';
import { assertHeard, watchInPlace } from './in-place.js';

/** What `feed` saw. */
export interface FeedResult<S> {
  /** The snapshot after the last action. */
  readonly state: Snapshot<S>;
  /** The snapshot after each action. */
  readonly states: Snapshot<S>[];
  /** What the store's channels emitted, in order. */
  readonly events: EventOf<S>[];
}

/**
 * Applies `actions` to `store`, each as a transaction, and at once even if the translator has a scheduler. It throws if
 * one changes plain data in place, so that nobody hears.
 */
export function feed<A extends Action, S extends Store>(
  translator: Translator<A, S>,
  store: S,
  actions: readonly NoInfer<A>[],
): FeedResult<S> {
  const presenter = new Presenter<A, S>(store, { translate: (action) => translator.translate(action, store) });
  const { emissions, subscription } = recordEvents(store);
  try {
    const takeEdits = watchInPlace(store, subscription);
    const states: Snapshot<S>[] = [];
    let copied = 0;
    for (const action of actions) {
      presenter.dispatch(action);
      const edits = takeEdits();
      assertHeard(`"${action.type}"`, edits);
      // Snapshots share their values with the store, so an edit that was followed by a write has reached earlier ones.
      if (edits.length) {
        const past = edits.map(({ before }) => before);
        asOf(past, () => {
          for (; copied < states.length; copied++) states[copied] = copy(states[copied]!);
        });
      }
      states.push(snapshot(store));
    }
    return { state: snapshot(store), states, events: emissions.map(({ event }) => event as EventOf<S>) };
  } finally {
    subscription.unsubscribe();
  }
}
