import type { Subscription } from 'rxjs';
import type { Job } from '../engine/backlog.js';
import { Emitter } from '../engine/emitter.js';
import { IDLE } from '../engine/phases.js';
import { begin, commit, phase, rollBack, runAll, submit, submitFirst } from '../engine/transaction.js';
import { undrafted } from '../state/draft.js';
import { type Action, assertAction } from './action.js';
import { deliveries, type Part, withdraw } from './guess.js';
import { noteRefusal } from './refusals.js';
import type { Translator } from './translator.js';

/**
 * The inner side of a presenter: it takes actions, ordinary and guessed, to the translator. Each presenter has a class
 * of its own, but all receivers have this one, so V8 finds their fields without a search.
 */
export class Receiver<A extends Action = Action> {
  readonly presenter: { readonly store: object };
  readonly translator: Translator<A, object>;
  readonly onError: ((error: unknown, action: A) => void) | undefined;
  /** Made on demand, so that actions cost nothing here until someone asks for them. */
  applied: Emitter<A> | undefined;
  disposed = false;
  /** The guesses that it has signed for, until they are withdrawn. */
  readonly parts = new Set<Part>();
  readonly #scheduled: Job[] = [];
  #tick: Subscription | undefined;

  constructor(
    presenter: { readonly store: object },
    translator: Translator<A, object>,
    onError: Receiver<A>['onError'],
  ) {
    this.presenter = presenter;
    this.translator = translator;
    this.onError = onError && onError.bind(presenter);
  }

  // The usual action meets an idle engine. All else, a bad action too, takes the longer way.
  readonly dispatch = (action: A): void => {
    if (phase === IDLE && this.translator.scheduler === undefined && typeof action?.type === 'string') {
      submitFirst(this.#apply, action);
    } else this.divert(action);
  };

  private divert(given: A): void {
    assertAction(given);
    const action = undrafted(given);
    if (deliveries) deliveries.push({ receiver: this as unknown as Receiver, action });
    else if (this.translator.scheduler) submit(() => this.schedule({ run: this.#apply, argument: action }), action);
    else submit(this.#apply, action);
  }

  readonly #apply = (action: A): void => {
    if (this.disposed === true) return;
    begin();
    try {
      const result: unknown = this.translator.translate(action, this.presenter.store);
      if (result !== undefined) refusePromise(result, action);
    } catch (error) {
      return this.undo(error, action);
    }
    commit();
    this.applied?.next(action);
  };

  private undo(error: unknown, action: A): void {
    rollBack();
    this.refuse(error, action);
  }

  /** Makes the action's writes, in a transaction that the caller has opened. */
  translate(action: A): void {
    refusePromise(this.translator.translate(action, this.presenter.store), action);
  }

  /** Passes on the error of an action that has been undone. */
  refuse(error: unknown, action: A): void {
    noteRefusal(error);
    if (!this.onError) throw error;
    this.onError(error, action);
  }

  /** Runs `job` on the next tick of the translator's scheduler. */
  schedule(job: Job): void {
    if (this.disposed || this.#scheduled.push(job) > 1) return;
    this.#tick = this.translator.scheduler!.schedule(() => submit(runAll, this.#scheduled.splice(0)));
  }

  dispose(): void {
    this.disposed = true;
    this.#tick?.unsubscribe();
    (this.applied ??= new Emitter()).complete();
    withdraw([...this.parts]);
  }
}

function refusePromise(result: unknown, { type }: Action): void {
  if ((result as Partial<Promise<unknown>> | null)?.then) {
    throw new Error(`The translator of "${type}" is async. Await in a task instead.`);
  }
}
