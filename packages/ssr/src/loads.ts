// Runs a module's loads, and finds out which of them have to run again in the browser.
import type { Module, Task } from 'planflow';
import { Attempt, interactorsOf, Lifeline, watchFailures } from '../../core/src/internal.js';
import type { Transfer } from './transfer.js';

/** One run of the loads of a module. It listens for failures until `close`. */
export class Loads {
  readonly #transfers: readonly Transfer[];
  readonly #module: Module<unknown>;
  /** Each load runs as a child of one of these, so that a failure below it leads back to it. */
  readonly #parents: readonly Attempt[];
  readonly #failedBelow = new Set<Attempt>();
  /** Whether one of the module's tasks has failed that is below no load, as one that a function calls later is. */
  #hasStrayFailure = false;
  readonly close: () => void;

  constructor(transfers: readonly Transfer[], module: Module<unknown>) {
    this.#transfers = transfers;
    this.#module = module;
    this.#parents = transfers.map(() => new Attempt(new Lifeline()));
    const targets = interactorsOf(module).map((each) => (each as { dispatcher?: object }).dispatcher);
    this.close = watchFailures((run, target) => {
      const parent = this.#parents.find(({ lifeline }) => run.descendsFrom(lifeline));
      if (parent) this.#failedBelow.add(parent);
      else if (targets.includes(target)) this.#hasStrayFailure = true;
    });
  }

  /** For each load, whether it has failed. */
  async run(): Promise<boolean[]> {
    const transfers = this.#transfers;
    const results = await Promise.all(
      transfers.map(async ({ load }, i) => this.#parents[i]!.runChild(asTask(load), [])),
    );
    // A plain function may have called a task without waiting for it.
    if (!transfers.every((each) => each.isTask)) await this.#module.settled();
    return transfers.map(({ isTask }, i) => {
      const outcomes = outcomesIn(results[i]);
      if (outcomes.some((outcome) => outcome !== 'done')) return true;
      const failedBelow = this.#failedBelow.has(this.#parents[i]!);
      // A function that returns outcomes has said which of its tasks count.
      return isTask ? failedBelow : !outcomes.length && (failedBelow || this.#hasStrayFailure);
    });
  }
}

/** The first task that `load` calls, if it does so at once, takes its place as the child. */
function asTask(load: () => unknown): Task {
  return Object.assign(() => load(), { cancel() {} }) as Task;
}

function outcomesIn(result: unknown): unknown[] {
  if (Array.isArray(result)) return result.flatMap(outcomesIn);
  return ['done', 'failed', 'cancelled', 'dropped'].filter((outcome) => outcome === result);
}
