// What the features read from the server, and where the cache keeps it.
import type { QueryClient, QueryKey } from '@tanstack/query-core';
import { token } from 'planflow';
import type { Product } from '../entities/product.js';

export const Queries = token<QueryClient>('Queries');

export const keys = {
  basket: ['basket'],
  products: ['products'],
  search: (query: string) => ['products', 'search', query],
  product: (id: string) => ['products', 'one', id],
};

/** Caches the answer to a write. A fetch that began before the write could still answer, and undo it, so it is dropped. */
export async function keep(client: QueryClient, queryKey: QueryKey, answer: unknown): Promise<void> {
  await client.cancelQueries({ queryKey, exact: true });
  client.setQueryData(queryKey, answer);
}

/** A product that a list or a page has loaded. */
export function cachedProduct(client: QueryClient, id: string): Product | undefined {
  const cached = client.getQueriesData<Product[] | Product | null>({ queryKey: keys.products });
  return cached.flatMap(([, data]) => data ?? []).find((product) => product.id === id);
}
