import { isObservable } from 'rxjs';
import { sameItems } from '../../../shared/src/data/same-data.js';
import { Cell } from '../engine/cell.js';
import type { Equals } from '../engine/derived-cell.js';
import { describe } from '../engine/errors.js';
import { type ReadonlyCollection, rowListOf } from './collection.js';
import { FixedCell } from './derive.js';
import { cellOf } from './foreign.js';
import { Match } from './sorted-rows.js';
import { type ObservableValue, Value } from './value.js';
import { type RowSource, type Selection, WindowCell } from './window-cell.js';

/** Which rows a window shows. The two functions must depend only on their arguments. */
export interface RowsQuery<T> {
  /** Whether a row matches. Without it, all do. */
  readonly where?: ((row: T) => unknown) | undefined;
  /** Compares two rows, as for `sort`. Rows that tie keep the source's order. */
  readonly orderBy?: ((a: T, b: T) => number) | undefined;
  /** How many matches to skip. */
  readonly offset?: number | undefined;
  /** How many matches to show at most. */
  readonly limit?: number | undefined;
}

/** A filtered, sorted part of a collection. */
export interface RowsWindow<T, K> extends ReadonlyCollection<T, K> {
  /** The number of matches, before `offset` and `limit`. */
  readonly total: ObservableValue<number>;
}

/** A filtered, sorted window on `source`. While it is observed, a change to one row sorts in only that row. */
export function deriveRows<T, K>(
  source: ReadonlyCollection<T, K>,
  query: RowsQuery<NoInfer<T>> | ObservableValue<RowsQuery<NoInfer<T>>>,
): RowsWindow<T, K> {
  if (!isObservable(source?.all) || typeof source.keyOf !== 'function') {
    throw new Error(`deriveRows got ${describe(source)} as its source. Pass a collection, not its rows.`);
  }
  const selection = isObservable(query)
    ? new FixedCell<Selection<T>>([cellOf(query as ObservableValue<unknown>, 'deriveRows')], select<T>)
    : new Cell(select(query));
  return new Window(source, new WindowCell(rowSourceOf(source), selection));
}

class Window<T, K> implements RowsWindow<T, K> {
  readonly ids: ObservableValue<readonly K[]>;
  readonly all: ObservableValue<readonly T[]>;
  readonly size: ObservableValue<number>;
  readonly total: ObservableValue<number>;
  readonly keyOf: (row: T) => K;
  readonly #cell: WindowCell<T, K>;
  readonly #revision: Value<number>;

  constructor(source: ReadonlyCollection<T, K>, cell: WindowCell<T, K>) {
    const part = <R>(of: Cell<unknown>, read: () => R, equals?: Equals<R>): Value<R> =>
      new Value(new FixedCell([of], read, equals));
    const list = <R>(version: () => number, pick: (match: Match<T, K>) => R): Value<readonly R[]> =>
      part<readonly R[]>(part(cell, version).cell, () => cell.matches().map(pick), sameItems);

    this.ids = list(
      () => cell.orderVersion,
      ({ key }) => key,
    );
    this.all = list(
      () => cell.rowsVersion,
      ({ value }) => value,
    );
    this.size = part(cell, () => cell.size);
    this.total = part(cell, () => cell.total);
    this.keyOf = (row) => source.keyOf(row);
    this.#cell = cell;
    this.#revision = new Value(cell);
  }

  get [Symbol.toStringTag](): string {
    return 'RowsWindow';
  }

  get(key: K): T | undefined {
    void this.#revision.value; // Brings the window up to date, or throws its error.
    return this.#cell.find(key);
  }

  has(key: K): boolean {
    return this.get(key) !== undefined;
  }

  item(key: K): ObservableValue<T | undefined> {
    return this.#cell.item(key);
  }
}

function rowSourceOf<T, K>(source: ReadonlyCollection<T, K>): RowSource<T, K> {
  const list = rowListOf(source);
  if (list) {
    const rows = (): Match<T, K>[] => list.map((row) => new Match(row.key, row.current as T, row));
    return { version: list.rowsVersion, rows, list };
  }
  return {
    version: cellOf(source.all, 'deriveRows'),
    rows: (all) => (all as T[]).map((value, sequence) => new Match(source.keyOf(value), value, { sequence })),
  };
}

function select<T>(query: RowsQuery<T>): Selection<T> {
  if (typeof query !== 'object' || !query) {
    throw new Error(`deriveRows got ${describe(query)} as its query. Pass { where, orderBy, offset, limit }.`);
  }
  const { where, orderBy, offset = 0, limit = Infinity } = query;
  for (const [name, given] of Object.entries({ where, orderBy })) {
    if (given !== undefined && typeof given !== 'function') {
      throw new Error(`deriveRows got ${describe(given)} as ${name}. Pass a function, or leave it out.`);
    }
  }
  for (const [name, given] of Object.entries({ offset, limit: limit === Infinity ? 0 : limit })) {
    if (!Number.isInteger(given) || given < 0) {
      throw new Error(`deriveRows got the ${name} ${describe(given)}. Pass a whole number that is not negative.`);
    }
  }
  return { where, orderBy, start: offset, end: offset + limit };
}
