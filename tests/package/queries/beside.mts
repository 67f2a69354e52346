import * as reactQuery from '@tanstack/react-query';
import * as vueQuery from '@tanstack/vue-query';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { derive, state } from 'planflow';
import { watchInfiniteQuery, watchQuery } from 'planflow/query';
import * as react from 'planflow/react';
import * as vue from 'planflow/vue';
import { createElement } from 'react';
import * as reactServer from 'react-dom/server';
import { filter, firstValueFrom } from 'rxjs';
import { createSSRApp } from 'vue';
import * as vueServer from 'vue/server-renderer';

/** Fetches through the watched values alone, so that the framework's own hook can only have its data from the cache. */
async function watch(client: reactQuery.QueryClient | vueQuery.QueryClient) {
  const id = state(1);
  const post = watchQuery(
    client,
    derive(id, (n) => ({ queryKey: ['post', n], queryFn: async () => `post ${n}` })),
  );
  const pages = watchInfiniteQuery(client, {
    queryKey: ['pages'],
    queryFn: async ({ pageParam }) => pageParam,
    initialPageParam: 1,
    getNextPageParam: (page) => page + 1,
  });
  const subscription = post.subscribe();
  id.next(2);
  await firstValueFrom(post.pipe(filter(({ isSuccess }) => isSuccess)));
  await firstValueFrom(pages.pipe(filter(({ isSuccess }) => isSuccess)));
  assert.deepEqual((await pages.value.fetchNextPage()).data?.pages, [1, 2]);
  subscription.unsubscribe();
  // @ts-expect-error The data is a string, and has not become `any` on the way.
  void (post.value.data satisfies number | undefined);
  return derive(post, ({ data }) => data?.toUpperCase());
}

const cached = { queryKey: ['post', 2], queryFn: async () => 'fetched again', enabled: false };

test('beside React Query', async () => {
  const client = new reactQuery.QueryClient();
  const title = await watch(client);
  const Both = () => `${react.useValue(title)}, ${reactQuery.useQuery(cached, client).data}`;
  assert.equal(reactServer.renderToString(createElement(Both)), 'POST 2, post 2');
  client.setQueryData(['post', 2], 'edited');
  assert.equal(reactServer.renderToString(createElement(Both)), 'EDITED, edited');
});

test('beside Vue Query', async () => {
  const client = new vueQuery.QueryClient();
  const title = await watch(client);
  const setup = () => {
    const [ours, theirs] = [vue.useValue(title), vueQuery.useQuery(cached, client)];
    return () => `${ours.value}, ${theirs.data.value}`;
  };
  assert.equal(await vueServer.renderToString(createSSRApp({ setup })), 'POST 2, post 2');
  client.setQueryData(['post', 2], 'edited');
  assert.equal(await vueServer.renderToString(createSSRApp({ setup })), 'EDITED, edited');
});
