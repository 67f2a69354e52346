import { Cell } from '../engine/cell.js';
import type { Listener } from '../engine/listener.js';
import { Value } from './value.js';

/**
 * The cell of one key in a collection: `undefined` while the key has no row.
 *
 * It stays in the collection's index only while it has a row or a listener, so keys that come and go leave nothing
 * behind. Someone may still hold one that has left; it then stands for whichever cell has its key now.
 */
export class Row<T, K> extends Cell<T | undefined> {
  readonly key: K;
  readonly #index: Map<K, Row<T, K>>;
  #indexed = false;
  #view: Value<T | undefined> | undefined;

  // The rows form a ring, so that adding or removing one costs the same at any size.
  previous: Row<T, K> = this;
  following: Row<T, K> = this;

  constructor(index: Map<K, Row<T, K>>, key: K) {
    super(undefined);
    this.#index = index;
    this.key = key;
  }

  get view(): Value<T | undefined> {
    return (this.#view ??= new Value(this));
  }

  /** The cell that the index has for this key. If it has none, this one goes in. */
  indexed(): Row<T, K> {
    const row = this.#index.get(this.key);
    if (row) return row;
    this.#index.set(this.key, this);
    this.#indexed = true;
    return this;
  }

  linkBefore(following: Row<T, K>): void {
    this.previous = following.previous;
    this.following = following;
    this.previous.following = following.previous = this;
  }

  unlink(): void {
    this.previous.following = this.following;
    this.following.previous = this.previous;
    this.previous = this.following = this;
  }

  override read(): T | undefined {
    return (this.#indexed ? this : this.#index.get(this.key))?.current as T | undefined;
  }

  override attach(listener: Listener): void {
    if (this.#indexed) super.attach(listener);
    else this.indexed().attach(listener);
  }

  override publish(value: T | undefined): void {
    super.publish(value);
    if (value === undefined && !this.first) this.disconnect();
  }

  // A changed row may yet be rolled back, so it stays until it is published.
  override disconnect(): void {
    if (this.current !== undefined || this.changed || !this.#indexed) return;
    this.#index.delete(this.key);
    this.#indexed = false;
  }
}
