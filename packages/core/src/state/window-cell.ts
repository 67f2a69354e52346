// The cell behind `deriveRows`. Its value is only a number that moves with each change; its dependents then ask it for
// what they need. While it is observed, the source notes the keys that are written, and only those are sorted in anew.
import type { Cell, Link } from '../engine/cell.js';
import { DerivedCell } from '../engine/derived-cell.js';
import { type Failure, isFailure } from '../engine/failure.js';
import { markChanged } from '../engine/publication.js';
import { onRollback, transaction } from '../engine/transaction.js';
import { FixedCell } from './derive.js';
import type { RowList, RowWatcher } from './row-list.js';
import { Match, SortedRows, type Span } from './sorted-rows.js';
import { Value } from './value.js';

/** A query that has been checked. */
export interface Selection<T> extends Span {
  readonly where: ((row: T) => unknown) | undefined;
  readonly orderBy: ((a: T, b: T) => number) | undefined;
}

/** What a window looks at. */
export interface RowSource<T, K> {
  /** Changes whenever a row does. */
  readonly version: Cell<unknown>;
  rows(version: unknown): Match<T, K>[];
  /** Only a collection has this. Any other source is read anew on each change. */
  readonly list?: RowList<T, K>;
}

export class WindowCell<T, K> extends DerivedCell<number> implements RowWatcher<K> {
  // These move when the window's keys or rows may have changed. None of the numbers is ever used twice.
  orderVersion = 0;
  rowsVersion = 0;
  #revision = 0;

  readonly #source: RowSource<T, K>;
  #sorted: SortedRows<T, K> | undefined;
  /** The version of the source that `sorted` shows. */
  #sortedAt: unknown;
  /** The keys that were written since, if all of them are known. A key may stand more than once. */
  #notes: K[] | undefined;
  #span: Span = { start: 0, end: 0 };
  /** The observed items. They are kept apart from the other dependents, so that a change reaches only its own. */
  readonly #items = new Map<K, Set<ItemCell<T, K>>>();

  constructor(source: RowSource<T, K>, selection: Cell<Selection<T>>) {
    super([source.version, selection]);
    this.#source = source;
  }

  override get observed(): boolean {
    return super.observed || this.#items.size > 0;
  }

  // These four are for after a read that did not fail.

  get total(): number {
    return this.#sorted!.size;
  }

  get size(): number {
    return Math.max(0, Math.min(this.total, this.#span.end) - this.#span.start);
  }

  matches(): Match<T, K>[] {
    return this.#sorted!.slice(this.#span);
  }

  find(key: K): T | undefined {
    return this.#sorted!.find(key, this.#span);
  }

  item(key: K): Value<T | undefined> {
    const [observed] = this.#items.get(key) ?? [];
    return (observed ?? new ItemCell(this, key)).view;
  }

  note(key: K): void {
    this.#notes?.push(key);
  }

  noteAll(): void {
    this.#notes = undefined;
  }

  override link(link: Link): void {
    const { target } = link;
    if (!(target instanceof ItemCell)) return super.link(link);
    const { observed } = this;
    link.cell = this;
    this.#items.set(target.key, (this.#items.get(target.key) ?? new Set<ItemCell<T, K>>()).add(target));
    if (!observed) this.connect();
  }

  override unlink(link: Link): void {
    const { target } = link;
    if (!(target instanceof ItemCell)) return super.unlink(link);
    const items = this.#items.get(target.key)!;
    link.cell = undefined;
    items.delete(target);
    if (!items.size) this.#items.delete(target.key);
    if (!this.observed) this.disconnect();
  }

  override connect(): void {
    const { list } = this.#source;
    list?.watchers.add(this);
    if (list?.rowsVersion.current === this.#sortedAt) this.#notes = list && [];
    super.connect();
  }

  override disconnect(): void {
    this.#source.list?.watchers.delete(this);
    this.#notes = undefined;
    super.disconnect();
  }

  override fail(error: unknown): void {
    this.#forget();
    super.fail(error);
  }

  protected scan(): void {
    for (const link of this.links) this.pull(link);
  }

  protected override reshaped(): void {
    super.reshaped();
    this.#markItems(this.#items.keys());
  }

  protected compute(): number | Failure {
    const version = this.links[0]!.seen;
    const selection = this.links[1]!.seen as Selection<T> | Failure;
    const sorted = this.#sorted;
    const notes = this.#notes;
    const keys = version === this.#sortedAt && !notes?.length ? [] : notes && distinct(notes);
    if (transaction) onRollback(() => this.#doubt(keys));
    try {
      if (isFailure(version)) throw version.error;
      if (isFailure(selection)) throw selection.error;
      if (sorted && keys && sorted.where === selection.where && sorted.orderBy === selection.orderBy) {
        this.#sorted = undefined; // Whatever cuts the update short leaves it unusable.
        this.#update(sorted, keys, selection);
        this.#sorted = sorted;
      } else {
        this.#forget();
        if (transaction) onRollback(() => this.#doubt(undefined));
        this.#sorted = new SortedRows(this.#source.rows(version), selection.where, selection.orderBy);
      }
    } catch (error) {
      this.#forget();
      throw error;
    }
    this.#span = selection;
    this.#sortedAt = version;
    this.#notes = this.connected && this.#source.list ? [] : undefined;
    return ++this.#revision;
  }

  #update(sorted: SortedRows<T, K>, keys: readonly K[], span: Span): void {
    const { start, end } = this.#span;
    const moved = span.start !== start || span.end !== end;
    const read = (key: K): Match<T, K> | undefined => {
      const row = this.#source.list!.index.get(key);
      return row?.current === undefined ? undefined : new Match(key, row.current as T, row);
    };
    const effect = sorted.update(keys, read, span);
    if (!moved && effect === 'none') return;
    this.rowsVersion++;
    if (moved || effect === 'order') this.orderVersion++;
    if (!this.#items.size) return;
    if (moved) return this.#markItems(this.#items.keys());
    this.#markItems(keys);
    if (effect === 'values') return;
    // Each written row pushes at most one other across each edge.
    for (const edge of [start, end]) {
      const near = sorted.slice({ start: edge - keys.length, end: edge + keys.length });
      this.#markItems(near.map(({ key }) => key));
    }
  }

  /** After a rollback, the rows with these keys are no longer as they were sorted in. Without keys, none may be. */
  #doubt(keys: readonly K[] | undefined): void {
    this.stale = true;
    if (keys?.length === 0) return;
    this.#sortedAt = this;
    if (keys) for (const key of keys) this.note(key);
    else this.noteAll();
  }

  #forget(): void {
    this.#sorted = undefined;
    this.orderVersion++;
    this.rowsVersion++;
    this.#markItems(this.#items.keys());
  }

  #markItems(keys: Iterable<K>): void {
    for (const key of keys) this.#items.get(key)?.forEach(markChanged);
  }
}

function distinct<K>(keys: readonly K[]): K[] {
  return keys.length > 1 ? [...new Set(keys)] : keys.slice();
}

/** One key's row, while it is in the window. */
class ItemCell<T, K> extends FixedCell<T | undefined> {
  readonly key: K;
  readonly view = new Value(this);

  constructor(window: WindowCell<T, K>, key: K) {
    super([window], () => window.find(key));
    this.key = key;
  }
}
