import { type InfiniteData, keepPreviousData, QueryClient, type QueryObserverOptions } from '@tanstack/query-core';
import { infiniteQueryOptions, queryOptions } from '@tanstack/react-query';
import { derive, state } from 'planflow';
import { watchInfiniteQuery, watchQuery } from 'planflow/query';
import { expectType } from '../../../tests/support/types.js';

const client = new QueryClient();
const id = state(1);
const queryKey = ['post'];
const queryFn = async () => 'text';

const plain = watchQuery(client, { queryKey: ['post', 1] as const, queryFn: async ({ queryKey }) => queryKey[1] });
expectType(plain.value.data).toBe<1 | undefined>(true);
expectType(plain.value.error).toBe<Error | null>(true);
if (plain.value.isSuccess) expectType(plain.value.data).toBe<1>(true);

const selected = watchQuery(client, { queryKey, queryFn, select: (text) => text.length });
expectType(selected.value.data).toBe<number | undefined>(true);
const kept = watchQuery(client, { queryKey, queryFn, placeholderData: keepPreviousData });
expectType(kept.value.data).toBe<string | undefined>(true);

expectType(watchQuery(client, { queryKey, queryFn, initialData: '' }).value.data).toBe<string>(true);
expectType(watchQuery(client, { queryKey, queryFn, initialData: () => '' }).value.data).toBe<string>(true);
const maybe = watchQuery(client, { queryKey, queryFn, initialData: () => client.getQueryData<string>(queryKey) });
expectType(maybe.value.data).toBe<string | undefined>(true);

const inferred = derive(id, (n) => ({ queryKey: ['post', n], queryFn, initialData: '' }));
expectType(watchQuery(client, inferred).value.data).toBe<string>(true);
const annotated = derive(id, (n): QueryObserverOptions<boolean> => ({
  queryKey: ['post', n],
  queryFn: async ({ signal }) => signal.aborted,
}));
expectType(watchQuery(client, annotated).value.data).toBe<boolean | undefined>(true);
const helped = derive(id, (n) => queryOptions({ queryKey: ['post', n], queryFn }));
expectType(watchQuery(client, helped).value.data).toBe<string | undefined>(true);

const pages = watchInfiniteQuery(client, {
  queryKey,
  queryFn: async ({ pageParam }) => ({ next: pageParam + 1 }),
  initialPageParam: 0,
  getNextPageParam: (page) => page.next,
});
expectType(pages.value.data).toBe<InfiniteData<{ next: number }> | undefined>(true);
const paging = { queryKey, queryFn, initialPageParam: 0, getNextPageParam: () => 1 };
const begun = watchInfiniteQuery(client, { ...paging, initialData: { pages: [''], pageParams: [0] } });
expectType(begun.value.data.pages).toBe<string[]>(true);
expectType(watchInfiniteQuery(client, infiniteQueryOptions(paging)).value.data?.pages).toBe<string[] | undefined>(true);

// @ts-expect-error There is no key.
watchQuery(client, { queryFn });
// @ts-expect-error This is no client.
watchQuery({}, { queryKey, queryFn });
// @ts-expect-error It cannot tell the next page.
watchInfiniteQuery(client, { queryKey, queryFn, initialPageParam: 0 });
