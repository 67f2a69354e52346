import {
  type DefaultError,
  type DefinedInfiniteQueryObserverResult,
  type DefinedQueryObserverResult,
  type InfiniteData,
  InfiniteQueryObserver,
  type InfiniteQueryObserverOptions,
  type InfiniteQueryObserverResult,
  type QueryClient,
  type QueryKey,
  QueryObserver,
  type QueryObserverOptions,
  type QueryObserverResult,
} from '@tanstack/query-core';
import type { ObservableValue } from 'planflow';
import { describe, Value } from '../../core/src/internal.js';
import { QueryCell } from './query-cell.js';
import { Watcher } from './watcher.js';

/** A `QueryClient`. It is named by its shape, because the class of another copy of query-core is another type. */
interface Client {
  mount(): void;
  unmount(): void;
  getQueryCache(): object;
  defaultQueryOptions(options: never): object;
}

type MaybeValue<T> = T | ObservableValue<T>;

interface InitialData<T> {
  initialData: Exclude<T, undefined> | (() => Exclude<T, undefined>);
}

/** A TanStack query as a value. It fetches only while it is observed. With `initialData`, it always has `data`. */
export function watchQuery<Fetched, E = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
  client: Client,
  options: MaybeValue<QueryObserverOptions<Fetched, E, Data, Fetched, Key> & InitialData<Fetched>>,
): ObservableValue<DefinedQueryObserverResult<Data, E>>;
/** A TanStack query as a value. It fetches only while it is observed. Make it outside renders and derivations. */
export function watchQuery<Fetched, E = DefaultError, Data = Fetched, Key extends QueryKey = QueryKey>(
  client: Client,
  options: MaybeValue<QueryObserverOptions<Fetched, E, Data, Fetched, Key>>,
): ObservableValue<QueryObserverResult<Data, E>>;
export function watchQuery(client: Client, options: object): ObservableValue<unknown> {
  return watch('watchQuery', QueryObserver, client, options);
}

/** A TanStack infinite query as a value. It fetches only while it is observed. With `initialData`, it always has `data`. */
export function watchInfiniteQuery<
  Page,
  E = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  Param = unknown,
>(
  client: Client,
  options: MaybeValue<InfiniteQueryObserverOptions<Page, E, Data, Key, Param> & InitialData<InfiniteData<Page, Param>>>,
): ObservableValue<DefinedInfiniteQueryObserverResult<Data, E>>;
/** A TanStack infinite query as a value. It fetches only while it is observed. Make it outside renders and derivations. */
export function watchInfiniteQuery<
  Page,
  E = DefaultError,
  Data = InfiniteData<Page>,
  Key extends QueryKey = QueryKey,
  Param = unknown,
>(
  client: Client,
  options: MaybeValue<InfiniteQueryObserverOptions<Page, E, Data, Key, Param>>,
): ObservableValue<InfiniteQueryObserverResult<Data, E>>;
export function watchInfiniteQuery(client: Client, options: object): ObservableValue<unknown> {
  return watch('watchInfiniteQuery', InfiniteQueryObserver as typeof QueryObserver, client, options);
}

function watch(
  caller: string,
  Observer: typeof QueryObserver,
  client: Client,
  options: object,
): ObservableValue<unknown> {
  if (typeof client?.getQueryCache !== 'function') {
    throw new Error(`${caller} got ${describe(client)} as its client. Pass a QueryClient, and then the options.`);
  }
  return new Value(new QueryCell(new Watcher(client as QueryClient, Observer), options, caller));
}
