import { sameValue } from '../../../shared/src/data/same-data.js';
import { describe } from '../engine/errors.js';
import { StateCell } from '../engine/state-cell.js';
import { overlay, write } from '../engine/transaction.js';
import { derive } from './derive.js';
import { Step } from './undo-step.js';
import { type ObservableValue, Value } from './value.js';

/** A store's field that lets its translator take back what it has written. */
export interface UndoHistory {
  /** Whether there is a step to undo. */
  readonly canUndo: ObservableValue<boolean>;
  /** Whether there is an undone step to do again. */
  readonly canRedo: ObservableValue<boolean>;
  /**
   * Runs `writes`, and makes one step of what they do. Steps in a row with the same `merge` key become one. `null` and
   * `false` are no key.
   */
  record(writes: () => void, options?: { readonly merge?: unknown }): void;
  /** Takes the last step back. A state or row that someone else has changed since stays as it is. */
  undo(): void;
  /** Takes the last `undo` back, by the same rule. */
  redo(): void;
  /** Forgets all steps. */
  clear(): void;
}

/** Creates an undo history, which keeps the newest `limit` steps. */
export function undoHistory({ limit = 100 }: { readonly limit?: number } = {}): UndoHistory {
  if (!(Number.isInteger(limit) || limit === Infinity) || limit < 1) {
    throw new Error(`undoHistory got the limit ${describe(limit)}. Pass a whole number above 0.`);
  }
  return new History(limit);
}

/** It is one value in a cell, so that it is rolled back with the writes that it tells of. */
interface Steps {
  readonly done: readonly Step[];
  /** What each `undo` wrote. Taking that back is `redo`. */
  readonly undone: readonly Step[];
  /** The key with which the next step joins the last. */
  readonly merge?: unknown;
}

class History implements UndoHistory {
  readonly #limit: number;
  readonly #cell = new StateCell<Steps>({ done: [], undone: [] });
  readonly #steps = new Value(this.#cell);
  #recording = false;

  readonly canUndo = derive(this.#steps, ({ done }) => done.length > 0);
  readonly canRedo = derive(this.#steps, ({ undone }) => undone.length > 0);

  constructor(limit: number) {
    this.#limit = limit;
  }

  get [Symbol.toStringTag](): string {
    return 'UndoHistory';
  }

  record(writes: () => void, { merge }: { readonly merge?: unknown } = {}): void {
    write(this, () => {
      if (overlay?.applying) {
        throw new Error('history.record was called in an optimistic action. Record the action that confirms it.');
      }
      if (this.#recording) return writes();
      const steps = this.#steps.value;
      const last = steps.done.at(-1);
      const joins = merge != null && merge !== false && Object.is(merge, steps.merge) && last?.isIntact();
      const step = new Step();
      this.#recording = true;
      try {
        step.record(() => assertSynchronous(writes()));
      } finally {
        // Also after an error: a translator that catches it keeps what was written.
        this.#recording = false;
        if (!step.changedNothing()) {
          if (joins) this.#push(steps.done.slice(0, -1), last!.joinedWith(step), merge);
          else this.#push(steps.done, step, merge);
        }
      }
    });
  }

  undo(): void {
    this.#change('undo', ({ done, undone }) => ({ done: done.slice(0, -1), undone: reverse(done.at(-1), undone) }));
  }

  redo(): void {
    this.#change('redo', ({ done, undone }) => ({ done: reverse(undone.at(-1), done), undone: undone.slice(0, -1) }));
  }

  clear(): void {
    this.#change('clear', () => ({ done: [], undone: [] }));
  }

  #push(earlier: readonly Step[], step: Step, merge: unknown): void {
    // Joined steps may cancel each other out.
    if (step.changedNothing()) this.#cell.write({ done: earlier, undone: [] });
    else this.#cell.write({ done: [...earlier, step].slice(-this.#limit), undone: [], merge });
  }

  #change(name: string, change: (steps: Steps) => Steps): void {
    write(this, () => {
      if (this.#recording) throw new Error(`history.${name} was called inside history.record. Call it by itself.`);
      this.#cell.write(change(this.#steps.value));
    });
  }
}

/** Takes `step` back, and gives `opposite` with the step that would take that back in turn. */
function reverse(step: Step | undefined, opposite: readonly Step[]): readonly Step[] {
  const reversal = new Step();
  reversal.record(() => step?.takeBack(sameValue));
  return reversal.changedNothing() ? opposite : [...opposite, reversal];
}

function assertSynchronous(result: unknown): void {
  if (typeof (result as Partial<Promise<unknown>> | undefined)?.then === 'function') {
    throw new Error('history.record got an async function. Await in a task, and record the writes of its action.');
  }
}
