import { COPIES, type Slot } from './slot.js';
import type { Steps } from './steps.js';

/** Why text was set aside: it lost a conflict, the schema refused it, a save drops a part of it, or it is not in the format. */
export type Reason = 'conflict' | 'refused' | 'dropped' | 'unread';

/** A copy that may have to give way. The checksum tells it from a later text under the same number. */
export interface Copy {
  readonly reason: Reason;
  readonly number: number;
  readonly length: number;
  readonly sum: number;
}

/** The list of the copies that may give way, oldest first. One that is not on it stays until a reset. */
export class Ledger {
  readonly #slot: Slot;

  constructor(slot: Slot) {
    this.#slot = slot;
  }

  *read(): Steps<Copy[]> {
    const list = yield* this.#slot.read(COPIES);
    return (typeof list === 'string' ? list.split(' ') : []).flatMap((entry) => {
      const [, reason, number, length, sum] = /^(conflict|refused|dropped|unread):(\d+):(\d+):(\d+)$/.exec(entry) ?? [];
      return reason
        ? { reason: reason as Reason, number: Number(number), length: Number(length), sum: Number(sum) }
        : [];
    });
  }

  /** Takes the copy under `number` off the list, and puts `successor` at the end. */
  *replace(number: number, successor?: Copy): Steps {
    const listed = yield* this.read();
    const copies = listed.filter((copy) => copy.number !== number).concat(successor ?? []);
    const entries = copies.map(({ reason, number, length, sum }) => [reason, number, length, sum].join(':'));
    if (entries.length) yield* this.#slot.write(entries.join(' '), COPIES);
    else if (listed.length) yield* this.#slot.remove(COPIES);
  }
}

/** The entry for `text` under `number`. */
export function copyOf(text: unknown, reason: Reason, number: number): Copy {
  return { reason, number, length: String(text).length, sum: checksum(text) };
}

/** The copy that has to go if there are too many of a reason. */
export function surplus(copies: readonly Copy[], reason: Reason): Copy | undefined {
  const alike = copies.filter((copy) => copy.reason === reason);
  return alike.length > (reason === 'conflict' ? 10 : 5) ? spares(alike)[0] : undefined;
}

/**
 * The copies that can be given up, in that order. A conflict's text was merged, so it goes first. Of each other reason
 * three stay: the first has what was saved before the trouble began, the longest has the most, and the last is up to date.
 */
export function spares(copies: readonly Copy[]): Copy[] {
  const others = copies.filter((copy) => {
    const alike = copies.filter(({ reason }) => reason === copy.reason);
    const longest = alike.reduce((a, b) => (b.length >= a.length ? b : a));
    return copy.reason !== 'conflict' && ![alike[0], longest, alike.at(-1)].includes(copy);
  });
  return [...copies.filter(({ reason }) => reason === 'conflict'), ...others];
}

/** FNV-1a, in 32 bits. */
export function checksum(kept: unknown): number {
  const text = String(kept);
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return sum >>> 0;
}
