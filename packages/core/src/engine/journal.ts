// A record of some writes, by which they can be taken back in a later transaction. Guesses and undo both use it.
// It names rows by key and holds only what was written, so it costs the same in a store of any size.
import { PlaceMap } from './place-map.js';
import { same } from './same.js';

/** What can be written to: a state, which has the one key `undefined`, or the rows of a collection. */
export interface Journaled {
  peek(key: unknown): unknown;
  poke(key: unknown, value: unknown): void;
}

/** The keys of a row's neighbours. There is none at either end. */
export interface Position {
  readonly previous: unknown;
  readonly following: unknown;
}

/** Rows with an order. A row that is not among them has no position. */
export interface Ordered extends Journaled {
  positionOf(key: unknown): Position | undefined;
  place(key: unknown, position: Position | undefined): void;
}

export type Equal = (a: unknown, b: unknown) => boolean;

/** The innermost journal that is recording. */
export let journal: Journal | undefined;

/** Runs `writes` unseen by any journal. */
export function unrecorded(writes: () => void): void {
  recordIn(undefined, writes);
}

function recordIn(recorder: Journal | undefined, writes: () => void): void {
  const outer = journal;
  journal = recorder;
  try {
    writes();
  } finally {
    journal = outer;
  }
}

export class Journal {
  readonly #values = new PlaceMap<Journaled, { readonly before: unknown; after?: unknown }>();
  /** Where each row was before it came, went or moved, oldest first. */
  readonly #moves: [rows: Ordered, key: unknown, from: Position | undefined][] = [];
  /** The first predecessor of each row that has had another since. If all are the same again, so is the order. */
  readonly #predecessors = new PlaceMap<Ordered, unknown>();
  #outer: Journal | undefined;

  /** Runs `writes`, and notes what they do. A journal that is recording already notes it too. */
  record(writes: () => void): void {
    this.#outer = journal;
    try {
      recordIn(this, writes);
    } finally {
      this.#outer = undefined;
      for (const [subject, key, entry] of this.#values.entries()) entry.after = subject.peek(key);
    }
  }

  /** Called before a value is written. */
  noteWrite(subject: Journaled, key: unknown): void {
    this.#values.ensure(subject, key, () => ({ before: subject.peek(key) }));
    this.#outer?.noteWrite(subject, key);
  }

  /** Called before a row comes, goes or moves. `following` is the key that will come after it. */
  noteMove(rows: Ordered, key: unknown, following: unknown): void {
    const from = rows.positionOf(key);
    this.noteWrite(rows, key);
    this.#moves.push([rows, key, from]);
    for (const affected of [key, from?.following, following]) {
      if (affected !== undefined) this.#predecessors.ensure(rows, affected, () => rows.positionOf(affected)?.previous);
    }
    this.#outer?.noteMove(rows, key, following);
  }

  /** The places that were written. */
  places(): [subject: Journaled, key: unknown, ...unknown[]][] {
    return this.#values.entries();
  }

  /** Whether the writes left everything as they found it. Ask right after them. */
  changedNothing(equal: Equal): boolean {
    return (
      this.#values.entries().every(([, , { before, after }]) => equal(before, after)) &&
      this.#predecessors.entries().every(([rows, key, previous]) => same(rows.positionOf(key)?.previous, previous))
    );
  }

  /** Whether all values are still what the writes left. */
  isIntact(equal: Equal): boolean {
    return this.#values.entries().every(([subject, key, { after }]) => equal(after, subject.peek(key)));
  }

  /** Takes the writes back, in the open transaction. A place whose value is not `equal` to what they left stays. */
  takeBack(equal: Equal): void {
    const others = new PlaceMap<Journaled, true>();
    const values = this.#values.entries();
    for (const [subject, key, { after }] of values) {
      if (!equal(after, subject.peek(key))) others.ensure(subject, key, () => true);
    }
    for (const [rows, key, from] of [...this.#moves].reverse()) if (!others.has(rows, key)) rows.place(key, from);
    for (const [subject, key, { before, after }] of values) {
      if (!others.has(subject, key) && !same(before, after)) subject.poke(key, before);
    }
  }

  /** One journal of these writes and those of `later`. */
  joinedWith(later: Journal): Journal {
    const joined = new Journal();
    for (const part of [this, later]) {
      for (const [subject, key, { before, after }] of part.#values.entries()) {
        joined.#values.ensure(subject, key, () => ({ before })).after = after;
      }
      for (const [rows, key, previous] of part.#predecessors.entries()) {
        joined.#predecessors.ensure(rows, key, () => previous);
      }
      for (const move of part.#moves) joined.#moves.push(move);
    }
    return joined;
  }
}
