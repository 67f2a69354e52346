import type { QueryClient } from '@tanstack/query-core';
import { createTranslator, Interactor, state, Store } from 'planflow';
import type { ShopRepository } from '../../use-cases/shop-repository.js';
import { keep, keys } from '../queries.js';

type DetailsAction = { type: 'rated' | 'failed'; rating: number };
type Dependencies = { id: string; shop: ShopRepository; client: QueryClient };

export class DetailsStore extends Store {
  /** `null` until the module has started, when the cache's own rating shows. */
  readonly rating = state<number | null>(null);
  /** The rating that was taken back, for the user to try again. */
  readonly failed = state<number | null>(null);
}

export const detailsTranslator = createTranslator<DetailsAction, DetailsStore>({
  rated: ({ rating }, store) => {
    store.rating.next(rating);
    store.failed.next(null);
  },
  failed: ({ rating }, store) => store.failed.next(rating),
});

export class DetailsInteractor extends Interactor<DetailsAction, Dependencies> {
  readonly receive = this.task(({ dispatch }, rating: number) => dispatch({ type: 'rated', rating }));

  readonly rate = this.task(
    async ({ confirm, signal }, rating: number) => {
      const { id, shop, client } = this.dependencies;
      const product = await shop.rate(id, rating, signal);
      confirm({ type: 'rated', rating: product.rating });
      await keep(client, keys.product(id), product);
    },
    {
      concurrency: 'queue',
      optimistic: (rating) => ({ type: 'rated', rating }),
      onError: (_, rating) => ({ type: 'failed', rating }),
    },
  );
}
