// The jobs that wait behind a change, and what tells a loop among them from much work.
//
// A loop is a chain of causes that is 100,000 long. One that branches would fill the memory long before that. So once
// a job has led to another of its own kind, all that follows from it is counted too, except for the largest number that
// a single job has set off. Any amount of other work is no loop.

const LIMIT = 100_000;
/** A chain of this many different kinds is taken to repeat itself, so that looking through them stays cheap. */
const MAX_KINDS = 100;

/** A function with its argument. The two stay apart so that the common path makes no closure. */
export interface Job {
  readonly run: (argument: never) => void;
  /** The action, if there is one. For jobs that wait together, it is those jobs. */
  readonly argument: unknown;
  /** What a direct write is to. */
  readonly target?: unknown;
  /** Whether it tells of something that has happened outside the stores. Neither a rollback nor a loop drops it. */
  readonly lasting?: boolean;
}

/** The jobs that one job has set off. */
interface Brood {
  /** Last first, so that each is let go when it is taken. */
  readonly jobs: Job[];
  readonly depth: number;
  /** The kinds of the jobs that led here, or nothing once one has come twice. */
  readonly causes: readonly unknown[] | undefined;
  next?: Brood;
}

export class Backlog {
  #brood: Brood;
  #last: Brood;
  #repeats = 0;
  #largest = 0;
  #taken = 0;
  /** The names of the jobs in a loop, with when each was last taken. */
  readonly #names = new Map<string, number>();

  constructor(jobs: Job[]) {
    this.#brood = this.#last = { jobs: jobs.reverse(), depth: 1, causes: [] };
  }

  get isLoop(): boolean {
    return this.#last.depth > LIMIT || this.#repeats - this.#largest > LIMIT;
  }

  take(): Job | undefined {
    while (!this.#brood.jobs.length && this.#brood.next) this.#brood = this.#brood.next;
    this.#taken++;
    return this.#brood.jobs.pop();
  }

  /** Adds the jobs that `cause`, which was taken last, has set off. */
  add(jobs: Job[], cause: Job): void {
    const { depth, causes: earlier } = this.#brood;
    const leaves = flatten([cause]);
    const kind = kindOf(leaves[0]!);
    const causes = earlier && earlier.length < MAX_KINDS && !earlier.includes(kind) ? [...earlier, kind] : undefined;
    if (!causes) {
      const count = flatten(jobs).length;
      this.#repeats += count;
      this.#largest = Math.max(this.#largest, count);
      for (const job of leaves) this.#names.set(typeOf(job) ?? 'a direct write', this.#taken);
    }
    this.#last = this.#last.next = { jobs: jobs.reverse(), depth: depth + 1, causes };
  }

  loopError(): Error {
    const latest = [...this.#names.values()].reduce((a, b) => Math.max(a, b));
    const names = [...this.#names].filter(([, taken]) => taken > latest - 1000).map(([name]) => name);
    return new Error(`A loop of 100,000 actions: ${names.slice(0, 20).join(', ')}. Dispatch them under a condition.`);
  }
}

/** The jobs themselves, out of the batches in which they wait. */
export function flatten(jobs: readonly Job[]): Job[] {
  return jobs.flatMap((job) => (Array.isArray(job.argument) ? flatten(job.argument) : job));
}

function typeOf({ argument }: Job): string | undefined {
  return (argument as { type?: string } | undefined)?.type;
}

function kindOf(job: Job): unknown {
  return typeOf(job) ?? job.target ?? job.run;
}
