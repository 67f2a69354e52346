import { contain } from '../engine/errors.js';
import { past } from '../engine/past.js';
import { StateCell } from '../engine/state-cell.js';
import { announce } from '../engine/transaction.js';
import { type ObservableValue, Value } from '../state/value.js';
import { asOneChange } from './guess.js';
import { Lifeline } from './task-lifeline.js';

/** What the policy needs of a run. */
export interface Member {
  readonly lifeline: Lifeline;
  /** Calls `then` later, unless the run has ended. */
  wait(milliseconds: number, then: () => void): void;
  /** Dispatches the run's guess, if it has one, and calls `show` in the same change. */
  guess(show: () => void): void;
  /** Does nothing if the run has started or ended. */
  start(): void;
  cancel(): void;
}

/** What a run gets from the policy. */
export interface Place {
  readonly lifeline: Lifeline;
  /** Takes the run out of the way of other calls. */
  leave(): void;
  /** Tells whoever waits that the run has had its last word. */
  close(): void;
}

/** The unfinished runs with one key, in call order. */
class Lane {
  readonly runs = new Set<Member>();
  /** The oldest run, which in a queue is the only one that may go. */
  head: Member | undefined;
  /** The run that is waiting out `debounce`. */
  debounced: Member | undefined;
  // Kept, because a new iterator would have to step over all that was deleted.
  readonly #order = this.runs.values();

  add(run: Member): void {
    this.runs.add(run);
    this.head ??= this.#order.next().value;
  }

  delete(run: Member): void {
    this.runs.delete(run);
    if (this.debounced === run) this.debounced = undefined;
    if (this.head === run) this.head = this.#order.next().value;
  }
}

/** Decides among the runs of one task: which are dropped, which are replaced, and when each starts. */
export class Policy {
  readonly #ends: Set<Promise<void>>;
  readonly #concurrency: string;
  readonly #debounce: number | undefined;
  /** Only lanes that have runs. */
  readonly #lanes = new Map<unknown, Lane>();
  readonly #running = new StateCell(false);
  readonly running: ObservableValue<boolean> = new Value(this.#running);
  /** Lasts until the whole task is cancelled, which also reaches what finished runs have left behind. */
  #era = new Lifeline();

  constructor(ends: Set<Promise<void>>, concurrency: string = 'parallel', debounce?: number) {
    if (process.env.NODE_ENV !== 'production' && !['parallel', 'latest', 'queue', 'drop'].includes(concurrency)) {
      throw new Error(`Unknown concurrency "${concurrency}". Use parallel, latest, queue or drop.`);
    }
    this.#ends = ends;
    this.#concurrency = concurrency;
    this.#debounce = debounce;
  }

  /** Whether a call with this key is to be ignored. */
  drops(key: unknown): boolean {
    const lane = this.#lanes.get(key);
    return this.#concurrency === 'drop' && !!lane && !lane.debounced;
  }

  /** Takes in the run that `create` makes, cancels those that it replaces, and starts it when it is due. */
  admit(key: unknown, parent: Lifeline | undefined, create: (place: Place) => Member): void {
    const lane = this.#lanes.get(key) ?? new Lane();
    const queued = this.#concurrency === 'queue' && lane.head;
    if (queued && parent?.descendsFrom(queued.lifeline)) {
      throw new Error("A child would wait behind its own parent in a 'queue'. Give it another key, or another task.");
    }
    const replaced = this.#concurrency === 'latest' ? [...lane.runs] : [lane.debounced];

    // It joins before the others leave, so that `running` stays true.
    const run = this.#join(key, lane, parent, create);
    if (this.#debounce !== undefined) this.#holdBack(lane, run, this.#debounce);
    asOneChange(() => {
      for (const old of replaced) old?.cancel();
      run.guess(() => this.#showRunning());
    });
    if (!queued) this.#startIfDue(lane, run);
  }

  cancel(key: unknown): void {
    const runs = [...(this.#lanes.get(key)?.runs ?? [])];
    asOneChange(() => runs.forEach((run) => run.cancel()));
  }

  cancelAll(): void {
    const era = this.#era;
    this.#era = new Lifeline();
    asOneChange(() => era.cut());
  }

  #join(key: unknown, lane: Lane, parent: Lifeline | undefined, create: (place: Place) => Member): Member {
    // Unlike the caller's promise, this never rejects. So waiting for it hides no unhandled rejection.
    let release: () => void;
    const ended = new Promise<void>((resolve) => (release = resolve));
    const run = create({
      lifeline: new Lifeline(parent, this.#era),
      leave: () => {
        lane.delete(run);
        const { head } = lane;
        if (!head) this.#lanes.delete(key);
        // From a promise, so that a long queue of synchronous runs needs no deep stack.
        else if (this.#concurrency === 'queue') void ended.then(() => this.#startIfDue(lane, head));
      },
      close: () => {
        this.#ends.delete(ended);
        release();
        this.#showRunning();
      },
    });
    lane.add(run);
    this.#lanes.set(key, lane);
    this.#ends.add(ended);
    return run;
  }

  #holdBack(lane: Lane, run: Member, milliseconds: number): void {
    lane.debounced = run;
    run.wait(milliseconds, () => {
      lane.debounced = undefined;
      this.#startIfDue(lane, run);
    });
  }

  #startIfDue(lane: Lane, run: Member): void {
    if (lane.debounced !== run && (this.#concurrency !== 'queue' || lane.head === run)) run.start();
  }

  // A subscriber may begin a loop. Its error belongs to no run, and must not leave one half started or half ended.
  #showRunning(): void {
    past?.noteWrite(this.#running);
    contain(() => announce(this.#running, () => (this.#running.current = this.#lanes.size > 0)));
  }
}
