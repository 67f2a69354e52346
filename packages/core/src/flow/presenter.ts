import type { Observable, Subscription } from 'rxjs';
import type { Job } from '../engine/backlog.js';
import { Emitter } from '../engine/emitter.js';
import { begin, commit, rollBack, runAll, submit } from '../engine/transaction.js';
import { isEditing, undrafted } from '../state/draft.js';
import type { ReadonlyStore, Store } from '../state/store.js';
import { watchPresenter, watchTranslator } from '../warnings/handlers.js';
import { type Action, assertAction, type Dispatchable } from './action.js';
import { Dispatcher } from './dispatcher.js';
import { deliveries, type Receiver, withdraw } from './guess.js';
import { noteRefusal } from './refusals.js';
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
  /** Made on demand, so that actions cost nothing here until someone asks for them. */
  #applied: Emitter<A> | undefined;
  readonly #scheduled: Job[] = [];
  #tick: Subscription | undefined;
  #receiver: Receiver | undefined;
  #disposed = false;

  /** The store, typed read-only: only the translator writes. */
  declare readonly store: ReadonlyStore<S>;

  constructor(store: S, translator: Translator<A, S>, options?: PresenterOptions<A>) {
    if (process.env.NODE_ENV !== 'production' && !translator?.translate) {
      throw new Error('A presenter needs a translator. Pass (store, translator).');
    }
    this.store = store as ReadonlyStore<S>;
    this.#translator = translator;
    this.#onError = options?.onError;
    if (process.env.NODE_ENV !== 'production') watchPresenter(this, translator);
    if (process.env.NODE_ENV !== 'production') this.#translator = watchTranslator(translator);
  }

  protected get [Symbol.toStringTag](): string {
    return 'Presenter';
  }

  /** Each action, right after it has applied and before the next one does. It completes on `dispose`. */
  get actions(): Observable<A> {
    return (this.#applied ??= new Emitter<A>()).events;
  }

  /** Applies an action and notifies subscribers. It is bound, so it can be handed around. */
  readonly dispatch = (action: A): void => {
    assertAction(action);
    if (deliveries !== undefined || isEditing()) this.#dispatchRarely(undrafted(action));
    else submit(this.#translator.scheduler ? this.#schedule : this.#apply, action);
  };

  /** A dispatcher to this presenter. Its `map` lets interactors with other actions reach it. */
  asDispatcher(): Dispatcher<A> {
    return new Dispatcher(this.dispatch);
  }

  /** Ignores all further actions and those that are still waiting, and withdraws its guesses. The store can still be read. */
  dispose(): void {
    this.#disposed = true;
    this.#tick?.unsubscribe();
    (this.#applied ??= new Emitter()).complete();
    if (this.#receiver) withdraw([...this.#receiver.parts]);
  }

  // What is rare stays out of the path of an action, so that V8 can inline the whole of it.
  #dispatchRarely(action: A): void {
    if (deliveries) deliveries.push({ receiver: this.#asReceiver(), action });
    else submit(this.#translator.scheduler ? this.#schedule : this.#apply, action);
  }

  readonly #apply = (action: A): void => {
    if (this.#disposed === true) return;
    begin();
    try {
      assertSynchronous(this.#translator.translate(action, this.store as S), action);
    } catch (error) {
      return this.#refuse(error, action);
    }
    commit();
    this.#applied?.next(action);
  };

  #refuse(error: unknown, action: A): void {
    rollBack();
    noteRefusal(error);
    if (!this.#onError) throw error;
    this.#onError(error, action);
  }

  readonly #schedule = (action: A): void => this.#scheduleJob({ run: this.#apply, argument: action });

  #scheduleJob(job: Job): void {
    if (this.#disposed || this.#scheduled.push(job) > 1) return;
    this.#tick = this.#translator.scheduler!.schedule(() => submit(runAll, this.#scheduled.splice(0)));
  }

  #asReceiver(): Receiver {
    return (this.#receiver ??= {
      presenter: this,
      parts: new Set(),
      schedule: this.#translator.scheduler && ((job) => this.#scheduleJob(job)),
      onError: this.#onError && ((error, action) => this.#onError!(error, action as A)),
      isDisposed: () => this.#disposed,
      translate: (action) => assertSynchronous(this.#translator.translate(action as A, this.store as S), action),
      applied: (action) => this.#applied?.next(action as A),
    });
  }
}

function assertSynchronous(result: unknown, action: Action): void {
  if ((result as Partial<Promise<unknown>> | undefined)?.then) throw isAsync(action);
}

function isAsync({ type }: Action): Error {
  return new Error(`The translator of "${type}" is async. Await in a task instead.`);
}
