import type {
  DefaultedQueryObserverOptions,
  Query,
  QueryClient,
  QueryObserver,
  QueryObserverOptions,
  QueryObserverResult,
} from '@tanstack/query-core';
import { noteMade, watchStart } from './loop-warning.js';

/**
 * One of TanStack's observers, driven as `useQuery` drives it: `preview` is the render, which may be thrown away, and
 * `start` is the effect.
 */
export class Watcher {
  /** Gives the options in force, for a fetch that is asked for through a result. */
  currentOptions!: () => QueryObserverOptions;
  readonly #client: QueryClient;
  readonly #Observer: typeof QueryObserver;
  /** Made on first use, since making it puts a query into the cache. */
  #observer: QueryObserver | undefined;
  #unsubscribe: (() => void) | undefined;

  constructor(client: QueryClient, Observer: typeof QueryObserver) {
    this.#client = client;
    this.#Observer = Observer;
    if (process.env.NODE_ENV !== 'production') noteMade(this);
  }

  /** The query that it was last told to follow. */
  get query(): Query | undefined {
    return this.#observer?.getCurrentQuery();
  }

  /** The query that `options` name, and the result that starting with them would give. It fetches nothing. */
  preview(options: QueryObserverOptions): [query: Query, result: QueryObserverResult] {
    const defaulted = this.#withDefaults(options);
    const result = this.#observerFor(options).getOptimisticResult(defaulted);
    return [this.#client.getQueryCache().build(this.#client, defaulted), result];
  }

  /** Follows the query that `options` name, fetches as they say, and returns the result. It may have started already. */
  start(options: QueryObserverOptions, onChange: (query: Query) => void): QueryObserverResult {
    const observer = this.#observerFor(options);
    // First, because the query of an observer without listeners may have left the cache.
    observer.setOptions(this.#withDefaults(options));
    if (!this.#unsubscribe) {
      if (process.env.NODE_ENV !== 'production') onChange = watchStart(this, observer, onChange);
      this.#unsubscribe = observer.subscribe(() => onChange(observer.getCurrentQuery()));
      this.#client.mount();
    }
    return observer.getCurrentResult();
  }

  stop(): void {
    const unsubscribe = this.#unsubscribe;
    if (!unsubscribe) return;
    this.#unsubscribe = undefined;
    this.#client.unmount();
    unsubscribe();
  }

  #withDefaults(options: QueryObserverOptions): DefaultedQueryObserverOptions {
    return { ...this.#client.defaultQueryOptions(options), _optimisticResults: 'optimistic' };
  }

  #observerFor(options: QueryObserverOptions): QueryObserver {
    if (this.#observer) return this.#observer;
    const watcher = this;
    // `refetch` and `fetchNextPage` can be called while nobody observes, or before `start` has had its turn.
    class UpToDate extends this.#Observer {
      protected override fetch(how: Parameters<QueryObserver['fetch']>[0]): Promise<QueryObserverResult> {
        this.setOptions(watcher.#withDefaults(watcher.currentOptions()));
        return super.fetch(how);
      }
    }
    return (this.#observer = new UpToDate(this.#client, this.#withDefaults(options)));
  }
}
