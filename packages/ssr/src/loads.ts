// Runs a module's loads, and finds out which of them have to run again in the browser.
import type { Module, Task, TaskOutcome } from 'planflow';
import { Attempt, interactorsOf, Lifeline, watchRuns } from '../../core/src/internal.js';
import type { Transfer } from './transfer.js';

/** Those that are going, for any request. */
const going = /* @__PURE__ */ new Set<Loads>();

/** One run of the loads of a module. It listens to the runs of all tasks until `close`. */
export class Loads {
  readonly #transfers: readonly Transfer[];
  readonly #module: Module<unknown>;
  /** The dispatchers of the module's interactors. */
  readonly #targets: readonly unknown[];
  /** Each load runs as a child of one of these, so that a run below it leads back to it. */
  readonly #parents: readonly Attempt[];
  /** The runs that have not ended as 'done', each with its load's parent. One with none may be any load's. */
  readonly #undone = new Map<Lifeline, Attempt | undefined>();
  /** The runs below a load that have not ended. */
  readonly #awaited = new Set<Lifeline>();
  /** The attempts that have had a child. */
  readonly #callers = new Set<Attempt>();
  readonly #unwatch: () => void;
  #onIdle: (() => void) | undefined;

  constructor(transfers: readonly Transfer[], module: Module<unknown>) {
    this.#transfers = transfers;
    this.#module = module;
    this.#targets = interactorsOf(module).map((each) => (each as { dispatcher?: object }).dispatcher);
    this.#parents = transfers.map(() => new Attempt(new Lifeline()));
    this.#unwatch = watchRuns((...news) => this.#note(...news));
    going.add(this);
  }

  /** For each load, whether it has failed. */
  async run(): Promise<boolean[]> {
    const transfers = this.#transfers;
    const results = await Promise.all(
      transfers.map(async ({ load }, i) => this.#parents[i]!.runChild(asTask(load), [])),
    );
    do {
      if (this.#awaited.size) await new Promise<void>((resolve) => (this.#onIdle = resolve));
      // A plain function has no `run` to make children with.
      if (!transfers.every((each) => each.isTask)) await this.#module.settled();
    } while (this.#awaited.size);

    // An aborted attempt has been retried, or else its own run counts.
    const aborted = [...this.#callers].filter(({ signal }) => signal.aborted);
    const faults = [...this.#undone].filter(([run]) => !aborted.some(({ lifeline }) => run.descendsFrom(lifeline)));
    return this.#parents.map(
      (parent, i) => tellsOfFailure(results[i]) || faults.some(([, above]) => !above || above === parent),
    );
  }

  /** Stops listening, and cancels what is left below the loads. */
  close(): void {
    going.delete(this);
    this.#unwatch();
    if (this.#awaited.size) for (const parent of this.#parents) parent.abort();
  }

  #note(run: Lifeline, target: object, caller: Attempt | undefined, outcome?: TaskOutcome): void {
    const parent = this.#parentOf(run);
    if (outcome === 'done') this.#undone.delete(run);
    else if (parent || this.#mayHaveCalled(run, target, outcome)) {
      this.#undone.set(run, parent);
      if (caller) this.#callers.add(caller);
    }
    if (parent && !outcome) this.#awaited.add(run);
    else if (this.#awaited.delete(run) && !this.#awaited.size) this.#onIdle?.();
  }

  #parentOf(run: Lifeline): Attempt | undefined {
    return this.#parents.find(({ lifeline }) => run.descendsFrom(lifeline));
  }

  // Nothing tells who has called a task after an `await`. A failure that is nobody's counts for all, since a second load
  // costs less than a hidden failure.
  #mayHaveCalled(run: Lifeline, target: object, outcome: TaskOutcome | undefined): boolean {
    const isOwn = this.#targets.includes(target);
    if (!isOwn && outcome !== 'failed') return false;
    return ![...going].some((each) => each.#parentOf(run) || (!isOwn && each.#targets.includes(target)));
  }
}

/** The first task that `load` calls, if it does so at once, takes its place as the child. */
function asTask(load: () => unknown): Task {
  return Object.assign(() => load(), { cancel() {} }) as Task;
}

/** A call that is dropped or refused has no run, so only its outcome tells of it. */
function tellsOfFailure(result: unknown): boolean {
  if (Array.isArray(result)) return result.some(tellsOfFailure);
  return result === 'failed' || result === 'cancelled' || result === 'dropped';
}
