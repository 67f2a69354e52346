import { type Observable, Subject, type Subscription } from 'rxjs';
import type { ReadonlyStore, Store } from '../state/store.js';
import { type Job, runAll, submit, transact } from '../state/transaction.js';
import { type Action, assertAction, type Dispatchable } from './action.js';
import { Dispatcher } from './dispatcher.js';
import type { Translator } from './translator.js';

/** Options of a presenter. */
export interface PresenterOptions<A extends Action> {
  /** Takes the translator's errors, after the action has been undone. Without it, `dispatch` throws them. */
  readonly onError?: (error: unknown, action: A) => void;
}

/** Owns a store and applies actions to it. Extend it to add view models, or use it as it is. */
export class Presenter<A extends Action, S extends Store> implements Dispatchable<A> {
  readonly #translator: Translator<A, S>;
  readonly #onError: PresenterOptions<A>['onError'];
  readonly #applied = new Subject<A>();
  readonly #scheduled: Job[] = [];
  #tick: Subscription | undefined;
  #disposed = false;

  /** The store, typed read-only: only the translator writes. */
  readonly store: ReadonlyStore<S>;

  /** Each action, right after it has applied and before the next one does. It completes on `dispose`. */
  readonly actions: Observable<A> = this.#applied.asObservable();

  constructor(store: S, translator: Translator<A, S>, options?: PresenterOptions<A>) {
    if (process.env.NODE_ENV !== 'production' && !translator?.translate) throw new Error('A presenter needs a translator. Pass (store, translator).');
    this.store = store as ReadonlyStore<S>;
    this.#translator = translator;
    this.#onError = options?.onError;
  }

  protected get [Symbol.toStringTag](): string {
    return 'Presenter';
  }

  /** Applies an action and notifies subscribers. It is bound, so it can be handed around. */
  readonly dispatch = (action: A): void => {
    assertAction(action);
    submit(this.#translator.scheduler ? this.#schedule : this.#apply, action);
  };

  /** A dispatcher to this presenter. Its `map` lets interactors with other actions reach it. */
  asDispatcher(): Dispatcher<A> {
    return new Dispatcher(this.dispatch);
  }

  /** Ignores all further actions, and those that are still waiting. The store can still be read. */
  dispose(): void {
    this.#disposed = true;
    this.#tick?.unsubscribe();
    this.#applied.complete();
  }

  readonly #apply = (action: A): void => {
    if (this.#disposed) return;
    try {
      transact(this.#translate, action);
    } catch (error) {
      if (!this.#onError) throw error;
      return this.#onError(error, action);
    }
    if (this.#applied.observed) this.#applied.next(action);
  };

  readonly #translate = (action: A): void => {
    const result = this.#translator.translate(action, this.store as S) as Partial<Promise<unknown>> | undefined;
    if (result?.then) throw new Error(`The translator of "${action.type}" is async. Move the waiting to a task.`);
  };

  readonly #schedule = (action: A): void => {
    if (this.#disposed || this.#scheduled.push([this.#apply, action]) > 1) return;
    this.#tick = this.#translator.scheduler!.schedule(() => submit(runAll, this.#scheduled.splice(0)));
  };
}
