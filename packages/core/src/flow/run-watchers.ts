// How `planflow/ssr` hears of the runs that a load does not wait for, or pass on. An app without it ships only the calls.
import type { Attempt } from './task-attempt.js';
import type { Lifeline } from './task-lifeline.js';
import type { TaskOutcome } from './task.js';

/**
 * Hears that a run has begun, or with an `outcome` that it has ended. `target` is the dispatcher of its interactor, and
 * `caller` the attempt that it is a child of.
 */
export type RunListener = (run: Lifeline, target: object, caller: Attempt | undefined, outcome?: TaskOutcome) => void;

/** Set only once `watchRuns` has been called. */
export let noteRun: RunListener | undefined;

const listeners = /* @__PURE__ */ new Set<RunListener>();

/** Tells `listener` of each run of any task, until the result is called. */
export function watchRuns(listener: RunListener): () => void {
  noteRun ??= (...news) => listeners.forEach((each) => each(...news));
  listeners.add(listener);
  return () => listeners.delete(listener);
}
