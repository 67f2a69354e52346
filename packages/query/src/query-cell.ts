// A query's result is derived from two things: its options, and the news of the query that they name. So a new key and
// its result are one change, and are rolled back together. Only what has been published reaches TanStack's observer.
import type { Query, QueryObserverOptions, QueryObserverResult } from '@tanstack/query-core';
import type { ObservableValue } from 'planflow';
import { isObservable } from 'rxjs';
import { afterValues, announce, Cell, describe, type Get, tick, TrackingCell, Value } from '../../core/src/internal.js';
import type { Watcher } from './watcher.js';

/** Counts the changes of one query. All who watch it share the count, so that they change together. */
class News extends Cell<number> {
  readonly count = new Value(this);
  #waiting = false;

  tell(): void {
    if (this.#waiting) return;
    this.#waiting = true;
    announce(this, () => {
      this.#waiting = false;
      this.current = (this.current as number) + 1;
    });
  }
}

const news = new WeakMap<Query, News>();

function newsOf(query: Query): News {
  if (!news.has(query)) news.set(query, new News(0));
  return news.get(query)!;
}

/** The result of a query. While it is observed it hears of each change. Otherwise it asks the cache on every read. */
export class QueryCell extends TrackingCell<QueryObserverResult> {
  override foreign = true;
  readonly #watcher: Watcher;
  readonly #source: object;
  readonly #caller: string;
  /** The options that the watcher runs with, if it runs. */
  #started: QueryObserverOptions | undefined;
  #willSync = false;

  constructor(watcher: Watcher, source: object, caller: string) {
    super((get) => this.#preview(get), sameFields);
    this.#watcher = watcher;
    this.#source = source;
    this.#caller = caller;
    watcher.currentOptions = () => this.#options();
    if (!isObservable(source)) this.#options();
    else if (!('value' in source)) {
      throw new Error(`${caller} got an observable with no current value. Wrap it in fromObservable.`);
    }
  }

  override connect(): void {
    this.foreign = false;
    this.stale = true;
    super.connect();
    this.#syncLater();
  }

  override disconnect(): void {
    super.disconnect();
    this.foreign = true;
    tick();
    this.#stop();
  }

  protected override hasForeignSource(): boolean {
    return !this.connected || super.hasForeignSource();
  }

  protected override scan(): void {
    if (!this.connected) this.stale = true;
    super.scan();
  }

  #preview(get: Get): QueryObserverResult {
    let isInStep = false;
    try {
      const options = this.#options(get);
      const [query, result] = this.#watcher.preview(options);
      get(newsOf(query).count);
      isInStep = options === this.#started && query === this.#watcher.query;
      return result;
    } finally {
      if (!isInStep && this.connected) this.#syncLater();
    }
  }

  #options(get = (source: ObservableValue<unknown>): unknown => source.value): QueryObserverOptions {
    const source = this.#source;
    const options = (isObservable(source) ? get(source as ObservableValue<unknown>) : source) as QueryObserverOptions;
    if (Array.isArray(options?.queryKey)) return options;
    throw new Error(
      `${this.#caller} got ${describe(options)} as its options. Pass an object whose queryKey is an array, or a ` +
        'value of one. To fetch nothing, set enabled to false.',
    );
  }

  // It waits twice, to come after the derivations that reached this cell only in passing have let go of it.
  #syncLater(): void {
    if (this.#willSync) return;
    this.#willSync = true;
    afterValues(() => afterValues(() => this.#sync()));
  }

  #sync(): void {
    this.#willSync = false;
    if (!this.connected) return;
    let options;
    try {
      options = this.#started = this.#options();
    } catch {
      return this.#stop(); // The cell has failed with the same error.
    }
    const result = this.#watcher.start(options, (query) => this.#hear(query));
    // Starting runs the app's `queryFn` and the cache's listeners, which may have ended the last subscription.
    if (!this.connected) this.#stop();
    else if (!sameFields(result, this.current)) newsOf(this.#watcher.query!).tell();
  }

  // A refetch moves the observer to a new query if its own has left the cache. This cell still follows the old one.
  #hear(query: Query): void {
    newsOf(query).tell();
    for (const { source } of this.links) if (source instanceof News) source.tell();
  }

  #stop(): void {
    this.#started = undefined;
    this.#watcher.stop();
  }
}

function sameFields(a: object, b: object): boolean {
  return Object.entries(a).every(([name, field]) => Object.is(field, (b as Record<string, unknown>)[name]));
}
