import { Cell } from '../engine/cell.js';
import { derive } from './derive.js';
import { edit, type Recipe } from './draft.js';
import { describe } from '../engine/errors.js';
import { Row } from './row.js';
import { isWriting, markChanged, onRollback, write } from '../engine/transaction.js';
import { type ObservableValue, Value } from './value.js';

/** The reading half of a collection, as a presenter sees it. */
export interface ReadonlyCollection<T, K> {
  /** The keys in order. It changes when rows come, go or move, and not when one is edited. */
  readonly ids: ObservableValue<readonly K[]>;
  /** The rows in order. While it is observed, each action that changes a row makes one pass over all rows. */
  readonly all: ObservableValue<readonly T[]>;
  /** The number of rows. */
  readonly size: ObservableValue<number>;
  /** The key that this collection gives to `row`. */
  keyOf(row: T): K;
  /** The row with this key, if there is one. */
  get(key: K): T | undefined;
  /** Whether there is a row with this key. */
  has(key: K): boolean;
  /** One row as a value, `undefined` while there is none. A change to another row does not wake it. */
  item(key: K): ObservableValue<T | undefined>;
}

/** Ordered rows, each with a key and with subscribers of its own. */
export interface Collection<T, K> extends ReadonlyCollection<T, K> {
  /** Replaces the row with the same key, or else adds this one at the end. */
  set(row: T): void;
  /** Replaces all rows and their order. Two rows with one key are an error. */
  setAll(rows: Iterable<T>): void;
  /** Edits a draft of the row with this key, if there is one. The key must stay as it is. */
  modify(key: K, recipe: Recipe<T>): void;
  /** Removes the row with this key, if there is one. */
  remove(key: K): void;
  /** Moves the row with this key, if there is one, so that it has `index`. An index past either end means that end. */
  move(key: K, index: number): void;
  /** Removes all rows. */
  clear(): void;
}

/** Creates an empty collection. `keyOf` gives each row's key: `collection((todo: Todo) => todo.id)`. */
export function collection<T, K>(keyOf: (row: T) => K): Collection<T, K> {
  return new RowCollection(keyOf);
}

class RowCollection<T, K> implements Collection<T, K> {
  readonly keyOf: (row: T) => K;
  readonly #index = new Map<K, Row<T, K>>();
  /** Closes the ring: the first row follows it, and the last one comes before it. */
  readonly #end = new Row(this.#index, undefined as K);
  readonly #count = new Cell(0);
  // A write only moves these counters. The arrays are derived from them, so they are built once, and only if read.
  readonly #orderVersion = new Cell(0);
  readonly #rowsVersion = new Cell(0);

  readonly size = new Value(this.#count);
  readonly ids = this.#list(this.#orderVersion, (row) => row.key);
  readonly all = this.#list(this.#rowsVersion, (row) => row.current as T);

  constructor(keyOf: (row: T) => K) {
    this.keyOf = keyOf;
  }

  get [Symbol.toStringTag](): string {
    return 'Collection';
  }

  get(key: K): T | undefined {
    return this.#index.get(key)?.current as T | undefined;
  }

  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  item(key: K): ObservableValue<T | undefined> {
    return (this.#index.get(key) ?? new Row(this.#index, key)).view;
  }

  set(value: T): void {
    if (!isWriting()) return write(this.set.bind(this, value));
    const row = this.#row(this.#requireKey(value));
    if (row.current === undefined) this.#insert(row, this.#end);
    row.set(value);
    bump(this.#rowsVersion);
  }

  setAll(values: Iterable<T>): void {
    const list = [...values]; // Copied now, since the write may have to wait.
    write(() => {
      const byKey = new Map<K, T>();
      for (const value of list) {
        const key = this.#requireKey(value);
        if (byKey.has(key)) {
          throw new Error(`setAll got two rows with the key ${describe(key)}. Give each its own key.`);
        }
        byKey.set(key, value);
      }
      const before = this.#map((row) => row);
      const after: Row<T, K>[] = [];
      for (const row of before) row.set(undefined);
      byKey.forEach((value, key) => {
        const row = this.#row(key);
        row.set(value);
        after.push(row);
      });
      this.#relink(after);
      onRollback(() => this.#relink(before));
      this.#reordered(after.length - before.length);
    });
  }

  modify(key: K, recipe: Recipe<T>): void {
    this.#writeRow(key, (row) => {
      const value = edit(row.current as T, recipe);
      const newKey = this.keyOf(value);
      if (this.#index.get(newKey) !== row) {
        throw new Error(`modify changed the key ${describe(key)} to ${describe(newKey)}. Use remove and set instead.`);
      }
      this.set(value);
    });
  }

  remove(key: K): void {
    this.#writeRow(key, (row) => {
      this.#extract(row);
      row.set(undefined);
    });
  }

  move(key: K, index: number): void {
    if (!Number.isInteger(index) && Math.abs(index) !== Infinity) {
      throw new Error(`move got the index ${String(index)}. Pass a whole number.`);
    }
    this.#writeRow(key, (row) => {
      this.#extract(row);
      let following = this.#end.following;
      for (let i = 0; i < index && following !== this.#end; i++) following = following.following;
      this.#insert(row, following);
    });
  }

  clear(): void {
    this.setAll([]);
  }

  #requireKey(value: T): K {
    const key = this.keyOf(value);
    if (key == null) throw new Error(`The row ${describe(value)} has no key. Check the function given to collection.`);
    return key;
  }

  #row(key: K): Row<T, K> {
    return this.#index.get(key) ?? new Row(this.#index, key).indexed();
  }

  #writeRow(key: K, change: (row: Row<T, K>) => void): void {
    write(() => {
      const row = this.#index.get(key);
      if (row?.current !== undefined) change(row);
    });
  }

  #insert(row: Row<T, K>, following: Row<T, K>): void {
    row.linkBefore(following);
    onRollback(() => row.unlink());
    this.#reordered(1);
  }

  #extract(row: Row<T, K>): void {
    const { following } = row;
    row.unlink();
    onRollback(() => row.linkBefore(following));
    this.#reordered(-1);
  }

  #relink(rows: Row<T, K>[]): void {
    const end = this.#end;
    while (end.following !== end) end.following.unlink();
    for (const row of rows) row.linkBefore(end);
  }

  #reordered(growth: number): void {
    this.#count.set((this.#count.current as number) + growth);
    bump(this.#orderVersion);
    bump(this.#rowsVersion);
  }

  #map<R>(pick: (row: Row<T, K>) => R): R[] {
    const picked: R[] = [];
    for (let row = this.#end.following; row !== this.#end; row = row.following) picked.push(pick(row));
    return picked;
  }

  #list<R>(version: Cell<number>, pick: (row: Row<T, K>) => R): ObservableValue<readonly R[]> {
    return derive(new Value(version), () => this.#map(pick), { equals: sameItems });
  }
}

// A version is never rolled back. The list is then built again, found to be the same, and nobody hears of it.
function bump(version: Cell<number>): void {
  version.current = (version.current as number) + 1;
  if (version.first) markChanged(version);
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}
