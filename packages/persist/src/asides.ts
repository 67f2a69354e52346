import { sameData } from '../../shared/src/data/same-data.js';
import { checksum, type Copy, copyOf, Ledger, type Reason, spares, surplus } from './ledger.js';
import { type Problem, type Report, Setback } from './problem.js';
import { COPIES, type Slot } from './slot.js';
import type { Steps } from './steps.js';

/** Copies of text that is not in the format stay off the ledger, and so for good, until there are this many. */
const KEPT_FOR_GOOD = 10;
/** Where keys cannot be listed, the search for copies ends after this many free numbers in a row. */
const LONGEST_GAP = 20;

interface Due {
  readonly text: unknown;
  readonly reason: Reason;
  readonly problem: Problem | undefined;
  failed?: true;
}

/** The copies of saved text that could not be merged whole, under `<key>:aside:1` and so on. */
export class Asides {
  readonly #slot: Slot;
  readonly #ledger: Ledger;
  readonly #report: Report;
  #due: Due[] = [];
  /** The checksums of the copies that were made from here, by number. */
  readonly #own = new Map<number, number>();

  constructor(slot: Slot, report: Report) {
    this.#slot = slot;
    this.#ledger = new Ledger(slot);
    this.#report = report;
  }

  /** Notes that `text` has to be copied before anything replaces it. */
  protect(text: unknown, reason: Reason, problem?: Problem): void {
    // While nothing can be copied, only the first and the last text of a reason wait.
    const [, superseded] = this.#due[0]?.failed ? this.#due.filter((item) => item.reason === reason) : [];
    this.#due = [...this.#due.filter((item) => item !== superseded), { text, reason, problem }];
  }

  /** Drops the texts that are not copied yet. */
  forget(): void {
    this.#due = [];
  }

  /** Drops the texts that are waiting because a copy has failed. */
  giveUp(): void {
    if (this.#due[0]?.failed) this.forget();
  }

  /** Copies each protected text, and reports its problem. What cannot be copied yet is tried again the next time. */
  *save(): Steps {
    for (let item; (item = this.#due[0]);) {
      const { text, reason, problem, failed } = item;
      try {
        const number = yield* this.#keep(text, reason);
        this.#due.shift();
        if (problem) this.#report(problem, `${this.#slot.key}:aside:${number}`);
      } catch (error) {
        const { code, cause } = error as Setback;
        if (reason === 'conflict' && isFull(cause)) {
          // All but the loser is merged. To wait for room would cost every change that this page goes on to make.
          this.#due.shift();
          this.#report({ code: 'overruled', cause: problem?.cause });
          continue;
        }
        item.failed = true;
        if (problem && !failed) this.#report(problem);
        throw code === 'write' ? new Setback('uncopied', cause) : error;
      }
    }
  }

  /** Runs `write`. While it fails, spare copies are removed one by one, since not every storage says that it is full. */
  *withRoom<Result>(write: () => Steps<Result>, incoming?: Copy): Steps<Result> {
    for (const dropped = new Set<number>(); ;) {
      try {
        return yield* write();
      } catch (setback) {
        if ((setback as Setback).code !== 'write' || !(yield* this.#dropSpare(dropped, incoming))) throw setback;
      }
    }
  }

  /** Removes every copy. The highest goes first, so that a failure leaves no gap to hide the rest behind. */
  *removeAll(): Steps {
    const listed = (yield* this.#slot.sides()).flatMap((side) => /^:aside:(\d+)$/.exec(side)?.[1] ?? []);
    const numbers = new Set([...listed.map(Number), ...(yield* this.#ledger.read()).map(({ number }) => number)]);
    for (let number = 1, last = 0; number <= last + LONGEST_GAP; number++) {
      if ((yield* this.#slot.read(`:aside:${number}`)) !== null) numbers.add((last = number));
    }
    for (const number of [...numbers].sort((a, b) => b - a)) yield* this.#slot.remove(`:aside:${number}`);
    yield* this.#slot.remove(COPIES);
    this.#own.clear();
  }

  /** Removes the copies that were made from here. A load takes no turn, so another tab's reset may have missed one. */
  *removeOwn(): Steps {
    for (const [number, sum] of this.#own) {
      if (yield* this.#holds({ number, sum })) yield* this.#drop({ number, sum });
      this.#own.delete(number);
    }
  }

  /** Copies `text`, unless a copy has it already, and returns the copy's number. */
  *#keep(text: unknown, reason: Reason): Steps<number> {
    const copies = yield* this.#ledger.read();
    const { number, exists, unlisted } = yield* this.#find(text, copies);
    const listed = copies.find((copy) => copy.number === number);
    if (exists && listed?.reason !== 'conflict') return number;

    let copy = copyOf(text, reason, number);
    if (reason === 'unread' && unlisted < KEPT_FOR_GOOD) {
      if (listed) yield* this.#ledger.replace(number);
      if (!exists) yield* this.#write(text, copy);
      return number;
    }

    const leaving = surplus([...copies.filter((other) => other !== listed), copy], reason);
    if (leaving && !exists && (yield* this.#holds(leaving))) copy = { ...copy, number: leaving.number };
    else if (leaving) yield* this.#drop(leaving);
    if (!exists) yield* this.#write(text, copy);
    yield* this.withRoom(() => this.#ledger.replace(copy.number, copy), copy);
    return copy.number;
  }

  *#write(text: unknown, copy: Copy): Steps {
    yield* this.withRoom(() => this.#slot.write(text as string, `:aside:${copy.number}`), copy);
    this.#own.set(copy.number, copy.sum);
  }

  /** The number of the copy that has `text`, or else the first that is free, and how many copies are off the ledger. */
  *#find(text: unknown, copies: readonly Copy[]): Steps<{ number: number; exists: boolean; unlisted: number }> {
    const listed = new Set(copies.map(({ number }) => number));
    let free: number | undefined;
    let unlisted = 0;
    for (let number = 1; !free || listed.size; number = free && listed.size ? Math.min(...listed) : number + 1) {
      const kept = yield* this.#slot.read(`:aside:${number}`);
      if (sameData(kept, text)) return { number, exists: true, unlisted };
      if (kept === null) free ??= number;
      if (!listed.delete(number) && kept !== null) unlisted++;
    }
    return { number: free, exists: false, unlisted };
  }

  /** Tells whether a copy made way. A conflict's copy displaces only those of other conflicts. */
  *#dropSpare(dropped: Set<number>, incoming: Copy | undefined): Steps<boolean> {
    try {
      const copies = (yield* this.#ledger.read()).filter(({ number }) => number !== incoming?.number);
      const spare = spares(copies.concat(incoming ?? [])).find(
        (copy) => copy !== incoming && !dropped.has(copy.number),
      );
      if (!spare || (incoming?.reason === 'conflict' && spare.reason !== 'conflict')) return false;
      dropped.add(spare.number);
      yield* this.#drop(spare);
      return true;
    } catch {
      return false; // The failed write is the one to report.
    }
  }

  *#drop(copy: Pick<Copy, 'number' | 'sum'>): Steps {
    if (yield* this.#holds(copy)) yield* this.#slot.remove(`:aside:${copy.number}`);
    yield* this.#ledger.replace(copy.number);
  }

  *#holds({ number, sum }: Pick<Copy, 'number' | 'sum'>): Steps<boolean> {
    return checksum(yield* this.#slot.read(`:aside:${number}`)) === sum;
  }
}

/** Whether a storage's error says that there is no room, as a browser's `QuotaExceededError` does. */
function isFull(error: unknown): boolean {
  return /quota/i.test(String(error));
}
