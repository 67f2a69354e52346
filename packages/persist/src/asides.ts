import { sameData } from '../../shared/src/data/same-data.js';
import type { Problem, Report } from './problem.js';
import type { Slot } from './slot.js';
import type { Steps } from './steps.js';

const CONFLICTS_KEPT = 10;
/** Where keys cannot be listed, the search for copies ends after this many free numbers in a row. */
const LONGEST_GAP = 20;

/** An entry of `<key>:conflicts`. The checksum tells the copy from a later text under the same number. */
type Conflict = [number: number, checksum: number];

/** The copies of saved text that could not be merged whole, under `<key>:aside:1` and so on. */
export class Asides {
  readonly #slot: Slot;
  readonly #report: Report;
  #due: { text: unknown; problem: Problem | undefined; reported?: true }[] = [];

  constructor(slot: Slot, report: Report) {
    this.#slot = slot;
    this.#report = report;
  }

  /** Notes that `text` has to be copied before anything replaces it. */
  protect(text: unknown, problem?: Problem): void {
    this.#due.push({ text, problem });
  }

  /** Drops the texts that are not copied yet. */
  forget(): void {
    this.#due = [];
  }

  /** Copies each protected text, and reports its problem. What cannot be copied yet is tried again the next time. */
  *save(): Steps {
    for (let item; (item = this.#due[0]);) {
      let asideKey: string | undefined;
      try {
        asideKey = `${this.#slot.key}:aside:${yield* this.#keep(item.text, item.problem?.code === 'conflict')}`;
        this.#due.shift();
      } finally {
        const isNews = asideKey || !item.reported;
        item.reported = true;
        if (item.problem && isNews) this.#report(item.problem, asideKey);
      }
    }
  }

  /** Removes every copy. The highest goes first, so that a failure leaves no gap to hide the rest behind. */
  *removeAll(): Steps {
    const listed = (yield* this.#slot.sides()).flatMap((side) => /^:aside:(\d+)$/.exec(side)?.[1] ?? []);
    const numbers = new Set([...listed.map(Number), ...(yield* this.#conflicts()).map(([number]) => number)]);
    for (let number = 1, last = 0; number <= last + LONGEST_GAP; number++) {
      if ((yield* this.#slot.read(`:aside:${number}`)) !== null) numbers.add((last = number));
    }
    for (const number of [...numbers].sort((a, b) => b - a)) yield* this.#slot.remove(`:aside:${number}`);
    yield* this.#slot.remove(':conflicts');
  }

  /** Copies `text`, unless a copy has it already, and returns the copy's number. */
  *#keep(text: unknown, isConflict: boolean): Steps<number> {
    const { number, exists } = yield* this.#find(text);
    const conflicts = yield* this.#conflicts();
    const others = conflicts.filter(([listed]) => listed !== number);
    const wasListed = others.length < conflicts.length;
    if (!isConflict) {
      if (wasListed) yield* this.#list(others);
      if (!exists) yield* this.#slot.write(text as string, `:aside:${number}`);
      return number;
    }
    if (exists && !wasListed) return number;

    const oldest = others.length >= CONFLICTS_KEPT ? others.shift() : undefined;
    const place = !exists && oldest && (yield* this.#holds(oldest)) ? oldest[0] : number;
    if (!exists) yield* this.#slot.write(text as string, `:aside:${place}`);
    yield* this.#list([...others, [place, checksum(text)]]);
    return place;
  }

  /** The number of the copy that has `text`, or else the first that is free. */
  *#find(text: unknown): Steps<{ number: number; exists: boolean }> {
    for (let number = 1; ; number++) {
      const kept = yield* this.#slot.read(`:aside:${number}`);
      if (kept === null || sameData(kept, text)) return { number, exists: kept !== null };
    }
  }

  *#holds([number, sum]: Conflict): Steps<boolean> {
    return checksum(yield* this.#slot.read(`:aside:${number}`)) === sum;
  }

  /** The copies that were made for conflicts, oldest first. Only these are ever replaced. */
  *#conflicts(): Steps<Conflict[]> {
    const list = yield* this.#slot.read(':conflicts');
    if (typeof list !== 'string' || !/^\d+:\d+( \d+:\d+)*$/.test(list)) return [];
    return list.split(' ').map((entry) => entry.split(':').map(Number) as Conflict);
  }

  *#list(conflicts: Conflict[]): Steps {
    yield* this.#slot.write(conflicts.map((entry) => entry.join(':')).join(' '), ':conflicts');
  }
}

/** FNV-1a, in 32 bits. */
function checksum(kept: unknown): number {
  const text = String(kept);
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return sum >>> 0;
}
