// How `planflow/ssr` hears of a failure that a load does not pass on. An app without it ships only the call.
import type { Lifeline } from './task-lifeline.js';

/** Hears that a run has failed for good. `target` is the dispatcher of its interactor. */
export type FailureListener = (run: Lifeline, target: object) => void;

/** Set only once `watchFailures` has been called. */
export let noteFailure: FailureListener | undefined;

const listeners = /* @__PURE__ */ new Set<FailureListener>();

/** Tells `listener` of each failed run of any task, until the result is called. */
export function watchFailures(listener: FailureListener): () => void {
  noteFailure ??= (run, target) => listeners.forEach((each) => each(run, target));
  listeners.add(listener);
  return () => listeners.delete(listener);
}
