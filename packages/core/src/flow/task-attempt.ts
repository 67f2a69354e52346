import type { Observable, Subscription } from 'rxjs';
import { contain, describe, report } from '../engine/errors.js';
import { Lifeline } from './task-lifeline.js';
import type { Task, TaskOutcome } from './task.js';

/** The attempt whose `run` is calling a task. It is not an argument, so that it gets through a proxy of the task. */
let caller: Attempt | undefined;

/** The parent of the call that is beginning, if it has one. What that call goes on to call is no child of it. */
export function takeCaller(): Attempt | undefined {
  const taken = caller;
  caller = undefined;
  return taken;
}

/** Who hears how a body went. Nothing is heard after `complete`, `error` or an abort. */
interface BodyObserver<A> {
  readonly next: (action: A) => void;
  readonly complete: () => void;
  readonly error: (error: unknown) => void;
}

/** One execution of a task's body. A retry is a new one, so that what the failed one left behind stays silent. */
export class Attempt {
  readonly lifeline: Lifeline;
  readonly #controller = new AbortController();
  #subscription: Subscription | undefined;
  #open = true;
  /** What dispatching has thrown into the body. These are not errors of the work itself. */
  #refusals: Set<unknown> | undefined;

  constructor(run: Lifeline) {
    this.lifeline = new Lifeline(run);
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Calls `body`, and follows the promise or observable that it returns. */
  follow<A>(body: () => unknown, observer: BodyObserver<A>): void {
    const complete = (): void => {
      if (!this.#open) return;
      this.#close();
      observer.complete();
    };
    const error = (thrown: unknown): void => {
      if (this.#open) {
        this.#open = false;
        observer.error(thrown);
      } else if (this.#refusals?.delete(thrown)) report(thrown);
    };
    const next = (action: A): void => {
      try {
        if (this.#open) observer.next(action);
      } catch (thrown) {
        error(thrown);
      }
    };

    try {
      const result = body() as Partial<Observable<A> & Promise<unknown>> | undefined;
      if (result?.subscribe) {
        this.#subscription = result.subscribe({ next, error, complete });
        if (!this.#open) this.#close();
      } else if (result?.then) void result.then(complete, error);
      else complete();
    } catch (thrown) {
      error(thrown);
    }
  }

  /** Calls `dispatch` for the body, unless the attempt has been cut off. */
  send(dispatch: () => void): void {
    if (this.lifeline.isCut) return;
    try {
      dispatch();
    } catch (error) {
      // The action itself may have led to this run's end, as in a loop through a 'latest' task. The body then has
      // nobody left to tell.
      if (this.lifeline.isCut) report(error);
      else this.noteRefusal(error);
      throw error;
    }
  }

  /** Calls `task` as a child of this attempt. */
  runChild<Args extends unknown[]>(task: Task<Args>, args: Args): Promise<TaskOutcome> {
    if (typeof task !== 'function' || !task.cancel) {
      return Promise.reject(new Error(`run needs a task, but got ${describe(task)}. Call run(this.load, ...args).`));
    }
    if (this.lifeline.isCut) return Promise.resolve('cancelled');
    caller = this;
    try {
      return task(...args);
    } finally {
      caller = undefined;
    }
  }

  noteRefusal(error: unknown): void {
    (this.#refusals ??= new Set()).add(error);
  }

  isRefusal(error: unknown): boolean {
    return this.#refusals?.has(error) ?? false;
  }

  /** Silences the body, cancels its children, and tells it to stop. */
  abort(): void {
    this.#open = false;
    this.lifeline.cut();
    this.#controller.abort();
    this.#close();
  }

  #close(): void {
    this.#open = false;
    contain(() => this.#subscription?.unsubscribe());
  }
}
