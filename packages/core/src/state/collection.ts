import { sameItems } from '../../../shared/src/data/same-data.js';
import type { Cell } from '../engine/cell.js';
import { describe } from '../engine/errors.js';
import { isWriting, write } from '../engine/transaction.js';
import { watchCollection } from '../warnings/in-place.js';
import { FixedCell } from './derive.js';
import { edit, type Recipe, undrafted } from './draft.js';
import { RowList } from './row-list.js';
import { Row } from './row.js';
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

/** The rows behind `source`, if it is a collection that was made here. */
export function rowListOf<T, K>(source: ReadonlyCollection<T, K>): RowList<T, K> | undefined {
  return source instanceof RowCollection ? RowCollection.listOf<T, K>(source) : undefined;
}

class RowCollection<T, K> implements Collection<T, K> {
  readonly keyOf: (row: T) => K;
  readonly #rows = new RowList<T, K>();

  readonly size: ObservableValue<number> = new Value(this.#rows.count);
  readonly ids = this.#list(this.#rows.orderVersion, (row) => row.key);
  readonly all = this.#list(this.#rows.rowsVersion, (row) => row.current as T);

  constructor(keyOf: (row: T) => K) {
    this.keyOf = keyOf;
    if (process.env.NODE_ENV !== 'production') watchCollection(this, this.#rows);
  }

  static listOf<T, K>(source: RowCollection<T, K>): RowList<T, K> {
    return source.#rows;
  }

  get [Symbol.toStringTag](): string {
    return 'Collection';
  }

  get(key: K): T | undefined {
    return this.#rows.peek(key);
  }

  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  item(key: K): ObservableValue<T | undefined> {
    return (this.#rows.index.get(key) ?? new Row(this.#rows, key)).view;
  }

  set(row: T): void {
    const value = undrafted(row);
    if (isWriting()) this.#rows.set(this.#requireKey(value), value);
    else write(this, this.set.bind(this, value));
  }

  setAll(rows: Iterable<T>): void {
    const list = [...rows].map(undrafted); // Copied now, since the write may have to wait.
    write(this, () => {
      const byKey = new Map<K, T>();
      for (const value of list) {
        const key = this.#requireKey(value);
        if (byKey.has(key)) {
          throw new Error(`setAll got two rows with the key ${describe(key)}. Give each its own key.`);
        }
        byKey.set(key, value);
      }
      this.#rows.setAll(byKey);
    });
  }

  modify(key: K, recipe: Recipe<T>): void {
    write(this, () => {
      const before = this.get(key);
      if (before === undefined) return;
      const value = edit(() => this.get(key) ?? before, recipe);
      if (!this.has(key)) return; // The recipe has removed its own row.
      const newKey = this.keyOf(value);
      if (this.#rows.index.get(newKey) !== this.#rows.index.get(key)) {
        throw new Error(`modify changed the key ${describe(key)} to ${describe(newKey)}. Use remove and set instead.`);
      }
      this.#rows.set(key, value);
    });
  }

  remove(key: K): void {
    write(this, () => this.#rows.remove(key));
  }

  move(key: K, index: number): void {
    if (!Number.isInteger(index) && Math.abs(index) !== Infinity) {
      throw new Error(`move got the index ${String(index)}. Pass a whole number.`);
    }
    write(this, () => this.#rows.move(key, index));
  }

  clear(): void {
    this.setAll([]);
  }

  #requireKey(value: T): K {
    const key = this.keyOf(value);
    if (key == null) throw new Error(`The row ${describe(value)} has no key. Check the function given to collection.`);
    return key;
  }

  #list<R>(version: Cell<number>, pick: (row: Row<T, K>) => R): ObservableValue<readonly R[]> {
    return new Value(new FixedCell<readonly R[]>([version], () => this.#rows.map(pick), sameItems));
  }
}
