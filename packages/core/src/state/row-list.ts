// The rows of a collection and their order. Every use of them comes through here, so this is where guesses, journals,
// rollbacks, windows and hydration learn of it.
import { Cell } from '../engine/cell.js';
import { journal, type Ordered, type Position } from '../engine/journal.js';
import { noteRow, past, type Rewind, type Rewindable } from '../engine/past.js';
import { markChanged } from '../engine/publication.js';
import { onRollback, overlay, transaction } from '../engine/transaction.js';
import { longestRise, number } from './row-order.js';
import { Row } from './row.js';

// Two places beside the rows themselves. Using one row is a shared use of the whole; reading all is an exclusive one.
const WHOLE = {};
const ORDER = {};

/** Is told of each row that is written, comes, goes or moves. */
export interface RowWatcher<K> {
  note(key: K): void;
  noteAll(): void;
}

/** A number that stands for all rows. */
class Summary extends Cell<number> {
  readonly #list: object;

  constructor(list: object) {
    super(0);
    this.#list = list;
  }

  override read(): number {
    overlay?.touch(this.#list, WHOLE, true);
    return this.current as number;
  }

  // A version is never rolled back. What depends on it is then built again, found to be the same, and nobody hears.
  bump(): void {
    if (this.firstLink !== undefined) {
      markChanged(this);
      this.moved = true;
    }
    this.current = (this.current as number) + 1;
  }
}

export class RowList<T, K> implements Ordered, Rewindable {
  readonly index = new Map<K, Row<T, K>>();
  readonly count = new Summary(this);
  // A write only moves these counters. The arrays are derived from them, so they are built once, and only if read.
  readonly orderVersion = new Summary(this);
  readonly rowsVersion = new Summary(this);
  readonly watchers = new Set<RowWatcher<K>>();
  /** Closes the ring: the first row follows it, and the last one comes before it. Its key is `undefined`. */
  readonly #end = new Row<T, K>(this, undefined as K);

  constructor() {
    past?.noteBirth(this);
  }

  map<R>(pick: (row: Row<T, K>) => R): R[] {
    const picked: R[] = [];
    for (let row = this.#end.following; row !== this.#end; row = row.following) picked.push(pick(row));
    return picked;
  }

  peek(key: K): T | undefined {
    if (overlay !== undefined) this.#touch(key, false);
    return this.index.get(key)?.current as T | undefined;
  }

  /** Writes a row's value, and leaves its position to `place`. */
  poke(key: K, value: T | undefined): void {
    this.#write(this.#claim(key), value);
  }

  // Replacing a row that nobody records is the usual write, and short enough for V8 to inline.
  set(key: K, value: T): void {
    const row = this.index.get(key);
    if (row?.current !== undefined && past === undefined && overlay === undefined && journal === undefined) {
      row.set(value);
      this.#noteChange(row);
    } else this.#put(key, value);
  }

  remove(key: K): void {
    if (this.peek(key) === undefined) return;
    this.place(key, undefined);
    this.poke(key, undefined);
  }

  move(key: K, index: number): void {
    if (this.peek(key) === undefined) return;
    past?.noteWrite(this);
    this.place(key, undefined);
    let following = this.#end.following;
    for (let i = 0; i < index && following !== this.#end; i++) following = following.following;
    this.#moveBefore(this.#claim(key), following);
  }

  positionOf(key: K): Position | undefined {
    const row = this.index.get(key);
    return row?.inRing ? { previous: row.previous.key, following: row.following.key } : undefined;
  }

  /** Puts a row beside the first of those neighbours that is still there, or else at the end. */
  place(key: K, position: Position | undefined): void {
    const row = this.#claim(key);
    overlay?.touch(this, ORDER, true);
    const neighbour = (of: unknown): Row<T, K> | undefined => {
      const found = of === undefined ? this.#end : this.index.get(of as K);
      return found === this.#end || found?.inRing ? found : undefined;
    };
    const following =
      position && (neighbour(position.previous)?.following ?? neighbour(position.following) ?? this.#end);
    if (following !== row) this.#moveBefore(row, following);
  }

  setAll(values: ReadonlyMap<K, T>): void {
    past?.noteWrite(this);
    overlay?.touch(this, WHOLE, true);
    const before = this.map((row) => row);
    if (journal) return this.#patch(before, values);

    for (const watcher of this.watchers) watcher.noteAll();
    const after: Row<T, K>[] = [];
    for (const row of before) row.set(undefined);
    values.forEach((value, key) => {
      const row = this.#row(key);
      row.set(value);
      after.push(row);
    });
    this.count.set(values.size);
    this.orderVersion.bump();
    this.rowsVersion.bump();
    onRollback(() => this.#relink(before));
    this.#relink(after);
  }

  /** Reading one row puts back only that one, so that a long list hydrates in time proportional to its length. */
  capture(): Rewind {
    const values = new Map(this.map((row) => [row.key, row.current as T]));
    let wholeIn = 0;
    const rewind: Rewind = (key, exclusive) => {
      if (wholeIn === transaction) return;
      if (key !== WHOLE) {
        const value = values.get(key as K);
        if (value !== this.index.get(key as K)?.current) this.#row(key as K).set(value);
      } else if (exclusive) {
        wholeIn = transaction;
        this.setAll(values);
      }
    };
    rewind.amend = (key, value) => (value === undefined ? values.delete(key as K) : values.set(key as K, value as T));
    return rewind;
  }

  /** `setAll` in the fewest single writes, so that a journal holds only what has changed. */
  #patch(before: Row<T, K>[], values: ReadonlyMap<K, T>): void {
    for (const { key } of before) if (!values.has(key)) this.remove(key);
    const after = [...values.keys()].map((key) => this.#row(key));
    const staying = longestRise(after.filter((row) => row.inRing));
    let previous = this.#end;
    for (const row of after) {
      if (!staying.has(row)) this.place(row.key, { previous: previous.key, following: undefined });
      if (row.current !== values.get(row.key)) this.poke(row.key, values.get(row.key));
      previous = row;
    }
  }

  #touch(key: K, exclusive: boolean): void {
    overlay?.touch(this, WHOLE, false);
    overlay?.touch(this, key, exclusive);
  }

  #row(key: K): Row<T, K> {
    return this.index.get(key) ?? new Row(this, key).indexed();
  }

  /** The row that is about to be written or moved. */
  #claim(key: K): Row<T, K> {
    past?.noteWrite(this, true);
    if (overlay !== undefined) this.#touch(key, true);
    return this.#row(key);
  }

  #put(key: K, value: T): void {
    const row = this.#claim(key);
    if (row.current === undefined) this.#append(row);
    this.#write(row, value);
  }

  #write(row: Row<T, K>, value: T | undefined): void {
    journal?.noteWrite(this, row.key);
    if (past !== undefined) noteRow(this, row.key, value);
    row.set(value);
    this.#noteChange(row);
  }

  #append(row: Row<T, K>): void {
    overlay?.touch(this, ORDER, true);
    this.#moveBefore(row, this.#end);
  }

  #moveBefore(row: Row<T, K>, following: Row<T, K> | undefined): void {
    journal?.noteMove(this, row.key, following?.key);
    const was = row.inRing ? row.following : undefined;
    this.count.set((this.count.current as number) + (following ? 1 : 0) - (was ? 1 : 0));
    this.orderVersion.bump();
    this.#noteChange(row);
    // A row that is placed, and never gets a value, leaves the index when it is published.
    if (row.current === undefined) markChanged(row);
    onRollback(() => this.#link(row, was));
    this.#link(row, following);
  }

  #noteChange(row: Row<T, K>): void {
    if (this.watchers.size > 0) tell(this.watchers, row.key);
    this.rowsVersion.bump();
  }

  #link(row: Row<T, K>, following: Row<T, K> | undefined): void {
    row.moveBefore(following);
    if (following) number(row, this.#end);
  }

  #relink(rows: Row<T, K>[]): void {
    const end = this.#end;
    while (end.following !== end) end.following.moveBefore(undefined);
    rows.forEach((row, i) => {
      row.moveBefore(end);
      row.sequence = i;
    });
  }
}

// A loop over a set is much code to V8, which would then not inline the writing of a row.
function tell<K>(watchers: ReadonlySet<RowWatcher<K>>, key: K): void {
  for (const watcher of watchers) watcher.note(key);
}
