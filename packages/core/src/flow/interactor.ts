import { noteRoute } from '../warnings/handlers.js';
import { watchTask } from '../warnings/modules.js';
import type { Action, Dispatchable } from './action.js';
import { Dispatcher } from './dispatcher.js';
import { asOneChange } from './guess.js';
import { createTask, type Task, type TaskBody, type TaskOptions } from './task.js';

/** Where new interactors are listed, while a module is being built. */
let made: Set<unknown> | undefined;

/** Runs `build`, and adds the interactors that it makes to `list`. */
export function listingInteractors<R>(list: Set<unknown> | undefined, build: () => R): R {
  const outer = made;
  made = list;
  try {
    return build();
  } finally {
    made = outer;
  }
}

/** Does a feature's work, and tells of it in actions. Extend it with the tasks and methods that views call. */
export class Interactor<A extends Action, Dependencies = void> {
  /** Where actions go. It does nothing once the interactor is disposed. */
  declare readonly dispatcher: Dispatcher<A>;

  /** What was passed to the constructor: repositories, use cases, clocks. */
  declare protected readonly dependencies: Dependencies;

  readonly #tasks: Pick<Task, 'cancel'>[] = [];
  /** The ends of the runs that are going or waiting. */
  readonly #ends = new Set<Promise<void>>();
  #disposed = false;

  constructor(target: Dispatchable<A>, dependencies: Dependencies) {
    if (process.env.NODE_ENV !== 'production' && !target?.dispatch) {
      throw new Error('An interactor needs somewhere to dispatch. Pass a presenter or dispatcher.');
    }
    this.dispatcher = new Dispatcher((action) => {
      if (!this.#disposed) target.dispatch(action);
    });
    this.dependencies = dependencies;
    made?.add(this);
    if (process.env.NODE_ENV !== 'production') noteRoute(this.dispatcher.dispatch, target.dispatch);
  }

  protected get [Symbol.toStringTag](): string {
    return 'Interactor';
  }

  /** Cancels every run of every task. The interactor can still be used. */
  cancel(): void {
    asOneChange(() => this.#tasks.forEach((task) => task.cancel()));
  }

  /** Resolves when no run is left. */
  async settled(): Promise<void> {
    while (this.#ends.size) await Promise.all(this.#ends);
  }

  /** Cancels every run, for good: later calls resolve to `'cancelled'` and dispatch nothing. */
  dispose(): void {
    this.#disposed = true;
    this.cancel();
  }

  /**
   * Makes a bound, cancellable function of `body`, which may be synchronous, return a promise, or return an
   * observable of actions. Call this once for each task, as the initializer of a field.
   */
  protected task<Args extends unknown[], Key = never>(
    body: TaskBody<A, Args>,
    options?: TaskOptions<A, Args, Key>,
  ): Task<Args, Key> {
    const owner = { target: this.dispatcher, ends: this.#ends, isDisposed: () => this.#disposed };
    const task = createTask(owner, body, options);
    if (process.env.NODE_ENV !== 'production') watchTask(this, task, this.#ends);
    this.#tasks.push(task);
    return task;
  }
}
