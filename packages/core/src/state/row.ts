import { Cell, type Link } from '../engine/cell.js';
import type { Listener } from '../engine/listener.js';
import { overlay } from '../engine/transaction.js';
import type { RowList } from './row-list.js';
import { Value } from './value.js';

/**
 * The cell of one key in a collection: `undefined` while the key has no row.
 *
 * It stays in the collection's index only while it has a row or is observed, so keys that come and go leave nothing
 * behind. Someone may still hold one that has left; it then stands for whichever cell has its key now.
 */
export class Row<T, K> extends Cell<T | undefined> {
  readonly key: K;
  readonly #list: RowList<T, K>;
  #indexed = false;
  #view: Value<T | undefined> | undefined;

  // The rows form a ring, so that adding or removing one costs the same at any size.
  previous: Row<T, K> = this;
  following: Row<T, K> = this;
  /** Rises along the ring, so that two rows can be put in order without walking it. */
  sequence = 0;

  constructor(list: RowList<T, K>, key: K) {
    super(undefined);
    this.#list = list;
    this.key = key;
  }

  get view(): Value<T | undefined> {
    return (this.#view ??= new Value(this));
  }

  get inRing(): boolean {
    return this.following !== this;
  }

  /** The cell that the index has for this key. If it has none, this one goes in. */
  indexed(): Row<T, K> {
    const row = this.#list.index.get(this.key);
    if (row) return row;
    this.#list.index.set(this.key, this);
    this.#indexed = true;
    return this;
  }

  /** Goes before `following`, or out of the ring. */
  moveBefore(following: Row<T, K> | undefined): void {
    this.previous.following = this.following;
    this.following.previous = this.previous;
    this.previous = following?.previous ?? this;
    this.following = following ?? this;
    this.previous.following = this.following.previous = this;
  }

  // One that has a value is in the index.
  override read(): T | undefined {
    return this.current !== undefined && overlay === undefined ? (this.current as T) : this.#list.peek(this.key);
  }

  /** Replaces the value of a row that is there. */
  write(value: T): void {
    this.#list.poke(this.key, value);
  }

  override attach(listener: Listener): void {
    if (this.#indexed) super.attach(listener);
    else this.indexed().attach(listener);
  }

  override link(link: Link): void {
    if (this.#indexed) super.link(link);
    else this.indexed().link(link);
  }

  override publish(value: T | undefined): void {
    super.publish(value);
    if (value === undefined && !this.observed) this.disconnect();
  }

  // A changed row may yet be rolled back, so it stays until it is published.
  override disconnect(): void {
    if (this.current !== undefined || this.changed || !this.#indexed) return;
    this.#list.index.delete(this.key);
    this.#indexed = false;
  }
}
