/** @jest-environment jsdom */
import { QueryClient, useQuery } from '@tanstack/react-query';
import { act, configure, render, renderHook, waitFor } from '@testing-library/react';
import { watchQuery } from 'planflow/query';
import { useValue } from 'planflow/react';
import { StrictMode } from 'react';
import { deferred } from 'test-support';

configure({ asyncUtilTimeout: 30_000 });

const createClient = () => new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });

test.each([
  ['nothing cached', {}, undefined],
  ['stale data', {}, 'cached'],
  ['fresh data', { staleTime: Infinity }, 'cached'],
  ['a disabled query', { enabled: false }, undefined],
  ['initialData', { initialData: 'initial' }, undefined],
  ['placeholderData and select', { placeholderData: 'soon', select: (text) => text.length }, undefined],
])("the value is what useQuery's first render gives, with %s", (_, extra, cached) => {
  const client = createClient();
  const options = { queryKey: ['post'], queryFn: deferred, ...extra };
  client.setQueryData(['post'], cached);
  const { value } = watchQuery(client, options);
  const renders = [];
  renderHook(() => renders.push({ ...useQuery(options, client) }));
  expect(value).toEqual({ ...renders[0], refetch: expect.any(Function) });
});

test('useValue and useQuery share one fetch and one cache', async () => {
  const client = createClient();
  const options = { queryKey: ['post'], queryFn: jest.fn(async () => 'fetched') };
  const post = watchQuery(client, options);
  const Both = () => `${useValue(post).data} ${useQuery(options, client).data}`;
  const { container } = render(<Both />, { wrapper: StrictMode });
  await waitFor(() => expect(container.textContent).toBe('fetched fetched'));
  act(() => void client.setQueryData(['post'], 'edited'));
  await waitFor(() => expect(container.textContent).toBe('edited edited'));
  expect(options.queryFn).toHaveBeenCalledTimes(1);
});

test('one that is made in a render gets a warning', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const client = createClient();
  const queryFn = () => new Promise((resolve) => setTimeout(resolve, 1, 'fetched'));
  const { unmount } = renderHook(() => useValue(watchQuery(client, { queryKey: ['inline'], queryFn })));
  await waitFor(() => expect(warn).toHaveBeenCalledWith(expect.stringContaining('["inline"]')));
  unmount();
});
