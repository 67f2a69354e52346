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
  protected readonly values = new PlaceMap<Journaled, { readonly before: unknown; after?: unknown }>();
  /** Where each row was before it came, went or moved, oldest first. */
  protected readonly moves: [rows: Ordered, key: unknown, from: Position | undefined][] = [];
  #outer: Journal | undefined;

  /** Runs `writes`, and notes what they do. A journal that is recording already notes it too. */
  record(writes: () => void): void {
    this.#outer = journal;
    try {
      recordIn(this, writes);
    } finally {
      this.#outer = undefined;
      for (const [subject, key, entry] of this.values.entries()) entry.after = subject.peek(key);
    }
  }

  /** Called before a value is written. */
  noteWrite(subject: Journaled, key: unknown): void {
    this.values.ensure(subject, key, () => ({ before: subject.peek(key) }));
    this.#outer?.noteWrite(subject, key);
  }

  /** Called before a row comes, goes or moves. `following` is the key that will come after it. */
  noteMove(rows: Ordered, key: unknown, following: unknown): void {
    this.noteWrite(rows, key);
    this.moves.push([rows, key, rows.positionOf(key)]);
    this.#outer?.noteMove(rows, key, following);
  }

  /** The places that were written. */
  places(): [subject: Journaled, key: unknown, ...unknown[]][] {
    return this.values.entries();
  }

  /** Takes the writes back, in the open transaction. A place whose value is not `equal` to what they left stays. */
  takeBack(equal: Equal): void {
    const others = new PlaceMap<Journaled, true>();
    const values = this.values.entries();
    for (const [subject, key, { after }] of values) {
      if (!equal(after, subject.peek(key))) others.ensure(subject, key, () => true);
    }
    for (const [rows, key, from] of [...this.moves].reverse()) if (!others.has(rows, key)) rows.place(key, from);
    for (const [subject, key, { before, after }] of values) {
      if (!others.has(subject, key) && !same(before, after)) subject.poke(key, before);
    }
  }
}
