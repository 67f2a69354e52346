import { contain, report } from '../engine/errors.js';
import { batch } from '../engine/transaction.js';
import { checkHandledError } from '../warnings/tasks.js';
import type { Action, Dispatchable } from './action.js';
import { asOneChange, Guess, replaceGuesses, withdraw } from './guess.js';
import { isRefusal } from './refusals.js';
import { noteRun } from './run-watchers.js';
import { Attempt } from './task-attempt.js';
import type { Lifeline } from './task-lifeline.js';
import type { Member, Place } from './task-policy.js';
import { retryDelay } from './task-timing.js';
import type { RunContext, TaskBody, TaskOptions, TaskOutcome } from './task.js';

/** What all runs of a task have in common. */
interface Definition<A extends Action, Args extends unknown[]> {
  readonly target: Dispatchable<A>;
  readonly body: TaskBody<A, Args>;
  readonly options: TaskOptions<A, Args, unknown>;
}

/** Who waits for a run: the promise of the call, and the parent if it came through `run`. */
interface Call {
  readonly caller: Attempt | undefined;
  readonly resolve: (outcome: TaskOutcome) => void;
  readonly reject: (error: unknown) => void;
}

/** The life of one call of a task: it may wait, makes one attempt or several, and ends once. */
export class Run<A extends Action, Args extends unknown[]> implements Member {
  readonly lifeline: Lifeline;
  readonly #definition: Definition<A, Args>;
  readonly #args: Args;
  readonly #call: Call;
  readonly #place: Place;
  readonly #guess: Guess | undefined;
  #attempt: Attempt | undefined;
  #confirmed = false;
  #failures = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #ended = false;

  constructor(definition: Definition<A, Args>, args: Args, call: Call, place: Place) {
    this.#definition = definition;
    this.#args = args;
    this.#call = call;
    this.#place = place;
    this.#guess = definition.options.optimistic && new Guess();
    this.lifeline = place.lifeline;
    this.lifeline.hold(() => this.cancel());
    noteRun?.(this.lifeline, this.#definition.target, this.#call.caller);
  }

  wait(milliseconds: number, then: () => void): void {
    this.#timer = setTimeout(then, milliseconds);
  }

  guess(show: () => void): void {
    const guess = this.#guess;
    if (!guess || this.#ended || this.lifeline.isCut) return show();
    // A loop that a subscriber begins must not leave the run half started.
    contain(() =>
      batch(() => {
        show();
        this.#make(guess);
      }),
    );
  }

  start(): void {
    if (!this.#attempt && !this.#ended) this.#try();
  }

  cancel(): void {
    asOneChange(() => {
      this.lifeline.cut();
      this.#end(() => {
        this.#attempt?.abort();
        return 'cancelled';
      });
    });
  }

  #make(guess: Guess): void {
    const { target, options } = this.#definition;
    const fail = (error: unknown): void => (this.#ended ? report(error) : this.#fail(error, true));
    try {
      const action = options.optimistic!(...this.#args);
      if (action !== null && !this.#ended) guess.make(() => target.dispatch(action), fail);
    } catch (error) {
      fail(error);
    }
  }

  #try(): void {
    if (this.lifeline.isCut) return this.cancel();
    const { target, body } = this.#definition;
    const attempt = (this.#attempt = new Attempt(this.lifeline));
    const context: RunContext<A> = {
      signal: attempt.signal,
      dispatch: (action) => attempt.send(() => target.dispatch(action)),
      confirm: (action) =>
        attempt.send(() => {
          this.#confirmed = true;
          replaceGuesses(this.#guess, () => target.dispatch(action));
        }),
      run: (task, ...args) => attempt.runChild(task, args),
    };
    attempt.follow(() => body(context, ...this.#args), {
      next: context.dispatch,
      complete: () => (this.lifeline.isCut ? this.cancel() : this.#end(() => 'done')),
      error: (error) => this.#retryOrFail(attempt, error),
    });
  }

  #retryOrFail(attempt: Attempt, error: unknown): void {
    // Doing the work again does not mend a translator, and may repeat what the server has already done.
    const refused = attempt.isRefusal(error);
    const mayRetry = !refused && !isRefusal(error) && !this.#confirmed && !this.lifeline.isCut;
    const delay = mayRetry ? retryDelay(this.#definition.options.retry, ++this.#failures, error) : undefined;
    if (this.lifeline.isCut) {
      if (refused) report(error);
      this.cancel();
    } else if (delay === undefined) this.#fail(error, refused);
    else {
      this.wait(delay, () => this.#try());
      attempt.abort();
      attempt.lifeline.release();
    }
  }

  #fail(error: unknown, refused: boolean): void {
    const { target, options } = this.#definition;
    this.#end(() => {
      this.#attempt?.abort();
      if (!options.onError) {
        if (refused) this.#call.caller?.noteRefusal(error);
        throw error;
      }
      const action = options.onError(error, ...this.#args);
      if (process.env.NODE_ENV !== 'production') checkHandledError(error, refused);
      if (action !== null && !this.lifeline.isCut) replaceGuesses(this.#guess, () => target.dispatch(action));
      return 'failed';
    });
  }

  // The run leaves before its last word, so that whoever hears of a failure can call the task again.
  #end(conclude: () => TaskOutcome): void {
    if (this.#ended) return;
    this.#ended = true;
    clearTimeout(this.#timer);
    this.lifeline.release();
    this.#place.leave();
    asOneChange(() => {
      let outcome: TaskOutcome = 'failed';
      try {
        this.#call.resolve((outcome = conclude()));
      } catch (error) {
        this.#call.reject(error);
      }
      noteRun?.(this.lifeline, this.#definition.target, this.#call.caller, outcome);
      this.#attempt?.lifeline.release();
      if (this.#guess) withdraw(this.#guess.take(), this.#place.close);
      else this.#place.close();
    });
  }
}
