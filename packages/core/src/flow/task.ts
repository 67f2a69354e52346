import type { Observable } from 'rxjs';
import { undrafted } from '../state/draft.js';
import type { Given } from '../state/given.js';
import type { ObservableValue } from '../state/value.js';
import { watchBody, watchKey } from '../warnings/tasks.js';
import type { Action, Dispatchable } from './action.js';
import { takeCaller } from './task-attempt.js';
import { Policy } from './task-policy.js';
import { Run } from './task-run.js';
import { assertTiming, type Retry } from './task-timing.js';

/** How a call of a task ended. */
export type TaskOutcome = 'done' | 'failed' | 'cancelled' | 'dropped';

/** What any work needs of its run. A test can make one by hand. */
export interface TaskContext<A extends Action> {
  /** Dispatches an action, unless this run has been cancelled or has failed. */
  readonly dispatch: (action: A) => void;
  /** Aborts when this run is cancelled or fails. Pass it to `fetch`, or to a use case. */
  readonly signal: AbortSignal;
}

/** What the body of a task gets before the caller's arguments. */
export interface RunContext<A extends Action> extends TaskContext<A> {
  /** Withdraws this run's guess and dispatches `action`, as one change. With no guess, it is `dispatch`. */
  readonly confirm: (action: A) => void;
  /** Calls a task as a child, which is cancelled when this run is cancelled or fails. After that, none starts. */
  readonly run: <Args extends unknown[]>(task: Task<Args>, ...args: Given<Args>) => Promise<TaskOutcome>;
}

/** Options of a task. */
export interface TaskOptions<A extends Action, Args extends unknown[], Key = never> {
  /** What a call does while another runs: run beside it (the default), cancel it, wait for it, or be ignored. */
  readonly concurrency?: 'parallel' | 'latest' | 'queue' | 'drop';
  /** Makes `concurrency` and `debounce` apply only among calls with the same key. */
  readonly key?: (...args: Given<Args>) => Key;
  /** Gives a guess, or `null` for none: an action that is dispatched at the call, and withdrawn when the run ends. */
  readonly optimistic?: (...args: Given<Args>) => A | null;
  /** Milliseconds that a run waits first. A newer call in that time replaces it. */
  readonly debounce?: number;
  /** Runs a failed body again, before `onError` hears of it. */
  readonly retry?: Retry;
  /** Turns a failure into an action, or into `null` for none. Without it the call's promise rejects. */
  readonly onError?: (error: unknown, ...args: Given<Args>) => A | null;
}

/** A bound function that starts a run of cancellable work. */
export interface Task<Args extends unknown[] = [], Key = never> {
  (...args: Args): Promise<TaskOutcome>;
  /** Cancels the runs with this key, or all runs. Those that are waiting never start. */
  readonly cancel: (key?: Key) => void;
  /** Whether any run is going or waiting. */
  readonly running: ObservableValue<boolean>;
}

/** The work of a task. It may be synchronous, return a promise, or return an observable of actions. */
export type TaskBody<A extends Action, Args extends unknown[]> = (
  context: RunContext<A>,
  ...args: Args
) => void | PromiseLike<unknown> | Observable<A>;

/** What a task needs of its interactor. */
interface TaskOwner<A extends Action> {
  readonly target: Dispatchable<A>;
  /** Where the task keeps the ends of its runs, while they are going or waiting. */
  readonly ends: Set<Promise<void>>;
  readonly isDisposed: () => boolean;
}

/** Makes a task: each call is a `Run`, and one `Policy` decides among them. */
export function createTask<A extends Action, Args extends unknown[], Key>(
  owner: TaskOwner<A>,
  body: TaskBody<A, Args>,
  options: TaskOptions<A, Args, Key> = {},
): Task<Args, Key> {
  assertTiming(options.debounce, options.retry);
  let { key: keyOf } = options;
  if (process.env.NODE_ENV !== 'production') keyOf &&= watchKey(keyOf);
  if (process.env.NODE_ENV !== 'production') body = watchBody(body, owner.target);
  const policy = new Policy(owner.ends, options.concurrency, options.debounce);
  const definition = { target: owner.target, body, options };

  const call = (...args: Args): Promise<TaskOutcome> =>
    new Promise((resolve, reject) => {
      const caller = takeCaller();
      const key = keyOf?.(...args);
      if (owner.isDisposed()) return resolve('cancelled');
      if (policy.drops(key)) return resolve('dropped');
      policy.admit(
        key,
        caller?.lifeline,
        (place) => new Run(definition, undrafted(args), { caller, resolve, reject }, place),
      );
    });

  const cancel = (key?: Key): void => (keyOf && key !== undefined ? policy.cancel(key) : policy.cancelAll());

  return Object.assign(call, { cancel, running: policy.running });
}
