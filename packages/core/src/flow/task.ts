import type { Observable, Subscription } from 'rxjs';
import { Cell } from '../engine/cell.js';
import { contain } from '../engine/errors.js';
import type { Given } from '../state/given.js';
import { announce } from '../engine/transaction.js';
import { type ObservableValue, Value } from '../state/value.js';
import type { Action, Dispatchable } from './action.js';

/** How a call of a task ended. */
export type TaskOutcome = 'done' | 'failed' | 'cancelled' | 'dropped';

/** What the body of a task gets before the caller's arguments. */
export interface TaskContext<A extends Action> {
  /** Dispatches an action, unless this run has been cancelled. */
  readonly dispatch: (action: A) => void;
  /** Aborts when this run is cancelled. Pass it to `fetch`, or to a use case. */
  readonly signal: AbortSignal;
}

/** Options of a task. */
export interface TaskOptions<A extends Action, Args extends unknown[], Key = never> {
  /** What a call does while another runs: run beside it (the default), cancel it, wait for it, or be ignored. */
  readonly concurrency?: 'parallel' | 'latest' | 'queue' | 'drop';
  /** Makes `concurrency` apply only among calls with the same key. */
  readonly key?: (...args: Given<Args>) => Key;
  /** Turns a failure into an action, or into `null` for none. Without it the call's promise rejects. */
  readonly onError?: (error: unknown, ...args: Given<Args>) => A | null;
}

/** A bound function that starts a run of cancellable work. */
export interface Task<Args extends unknown[] = [], Key = never> {
  (...args: Args): Promise<TaskOutcome>;
  /** Cancels the runs with this key, or all runs. Those that are queued never start. */
  readonly cancel: (key?: Key) => void;
  /** Whether any run is going or queued. */
  readonly running: ObservableValue<boolean>;
}

export type TaskBody<A extends Action, Args extends unknown[]> = (
  context: TaskContext<A>,
  ...args: Args
) => void | PromiseLike<unknown> | Observable<A>;

interface Run<Key> {
  readonly key: Key | undefined;
  readonly cancel: () => void;
  /** Unlike the caller's promise, this never rejects. So waiting for it hides no unhandled rejection. */
  readonly ended: Promise<void>;
}

export function createTask<A extends Action, Args extends unknown[], Key>(
  target: Dispatchable<A>,
  ends: Set<Promise<void>>,
  isDisposed: () => boolean,
  body: TaskBody<A, Args>,
  { concurrency = 'parallel', key: keyOf, onError }: TaskOptions<A, Args, Key> = {},
): Task<Args, Key> {
  if (process.env.NODE_ENV !== 'production' && !['parallel', 'latest', 'queue', 'drop'].includes(concurrency)) {
    throw new Error(`Unknown concurrency "${concurrency}". Use parallel, latest, queue or drop.`);
  }

  const runs = new Set<Run<Key>>();
  const newest = new Map<Key | undefined, Run<Key>>();
  const running = new Cell(false);
  const showRunning = (): void => announce(running, () => (running.current = runs.size > 0));
  /** Moves when the whole task is cancelled, which also silences the callbacks that finished runs left behind. */
  let era = 0;

  const call = (...args: Args): Promise<TaskOutcome> =>
    new Promise((resolve, reject) => {
      const key = keyOf?.(...args);
      const previous = newest.get(key);
      if (previous && concurrency === 'drop') return resolve('dropped');
      if (isDisposed()) return resolve('cancelled');

      const controller = new AbortController();
      const startedIn = era;
      let subscription: Subscription | undefined;
      let release: () => void;
      const ended = new Promise<void>((resolveEnded) => (release = resolveEnded));

      const dispatch = (action: A): void => {
        if (!controller.signal.aborted && startedIn === era) target.dispatch(action);
      };

      // The run leaves before its last word, so that whoever hears of a failure can call the task again.
      const end = (conclude: () => TaskOutcome): void => {
        if (!runs.delete(run)) return;
        if (newest.get(key) === run) newest.delete(key);
        try {
          resolve(conclude());
        } catch (error) {
          reject(error);
        }
        contain(() => subscription?.unsubscribe());
        ends.delete(ended);
        release();
        showRunning();
      };
      const finish = (): void => end(() => 'done');
      const fail = (error: unknown): void =>
        end(() => {
          if (!onError) throw error;
          const action = onError(error, ...args);
          if (action !== null) dispatch(action);
          return 'failed';
        });
      const cancel = (): void =>
        end(() => {
          controller.abort();
          return 'cancelled';
        });
      const attempt = (work: () => void): void => {
        try {
          work();
        } catch (error) {
          fail(error);
        }
      };

      const start = (): void =>
        attempt(() => {
          if (!runs.has(run)) return;
          const result = body({ dispatch, signal: controller.signal }, ...args) as
            Partial<Observable<A> & Promise<unknown>> | undefined;
          if (result?.subscribe) {
            const next = (action: A): void => attempt(() => runs.has(run) && dispatch(action));
            subscription = result.subscribe({ next, error: fail, complete: finish });
            if (!runs.has(run)) subscription.unsubscribe();
          } else if (result?.then) void result.then(finish, fail);
          else finish();
        });

      const run: Run<Key> = { key, cancel, ended };
      runs.add(run);
      ends.add(ended);
      newest.set(key, run);
      if (concurrency === 'latest') previous?.cancel();
      showRunning();
      if (previous && concurrency === 'queue') void previous.ended.then(start);
      else start();
    });

  const cancel = (key?: Key): void => {
    const all = !keyOf || key === undefined;
    if (all) era++;
    for (const run of [...runs]) if (all || Object.is(run.key, key)) run.cancel();
  };

  return Object.assign(call, { cancel, running: new Value(running) });
}
