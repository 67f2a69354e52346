import type { Observable } from 'rxjs';
import { Emitter } from '../engine/emitter.js';
import type { ReadonlyStore, Store } from '../state/store.js';
import { watchPresenter, watchTranslator } from '../warnings/handlers.js';
import type { Action, Dispatchable } from './action.js';
import { Dispatcher } from './dispatcher.js';
import { Receiver } from './receiver.js';
import type { Translator } from './translator.js';

/** Options of a presenter. */
export interface PresenterOptions<A extends Action> {
  /** Takes the translator's errors, after the action has been undone. Without it, `dispatch` throws them. */
  readonly onError?: (error: unknown, action: A) => void;
}

/** Owns a store and applies actions to it. Extend it to add view models, or use it as it is. */
export class Presenter<A extends Action, S extends Store> implements Dispatchable<A> {
  readonly #receiver: Receiver<A>;

  /** The store, typed read-only: only the translator writes. */
  declare readonly store: ReadonlyStore<S>;

  /** Applies an action and notifies subscribers. It is bound, so it can be handed around. */
  readonly dispatch: (action: A) => void;

  constructor(store: S, translator: Translator<A, S>, options?: PresenterOptions<A>) {
    if (process.env.NODE_ENV !== 'production' && !translator?.translate) {
      throw new Error('A presenter needs a translator. Pass (store, translator).');
    }
    this.store = store as ReadonlyStore<S>;
    const watched = process.env.NODE_ENV === 'production' ? translator : watchTranslator(translator);
    this.#receiver = new Receiver(
      this as { readonly store: object },
      watched as Translator<A, object>,
      options?.onError,
    );
    this.dispatch = this.#receiver.dispatch;
    if (process.env.NODE_ENV !== 'production') watchPresenter(this, translator);
  }

  protected get [Symbol.toStringTag](): string {
    return 'Presenter';
  }

  /** Each action, right after it has applied and before the next one does. It completes on `dispose`. */
  get actions(): Observable<A> {
    return (this.#receiver.applied ??= new Emitter<A>()).events;
  }

  /** A dispatcher to this presenter. Its `map` lets interactors with other actions reach it. */
  asDispatcher(): Dispatcher<A> {
    return new Dispatcher(this.dispatch);
  }

  /** Ignores all further actions and those that are still waiting, and withdraws its guesses. The store can still be read. */
  dispose(): void {
    this.#receiver.dispose();
  }
}
