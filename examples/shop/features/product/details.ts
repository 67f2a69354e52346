import { createTranslator, Interactor, state, Store } from 'planflow';
import type { Product } from '../../entities/product.js';
import type { ShopRepository } from '../../use-cases/shop-repository.js';
import type { Status } from '../notice.js';

type DetailsAction =
  | { type: 'loading' }
  | { type: 'loaded'; product: Product | null }
  | { type: 'failed' }
  | { type: 'rated'; rating: number }
  | { type: 'ratingSaved'; product: Product };

export class DetailsStore extends Store {
  readonly product = state<Product | null>(null);
  readonly status = state<Status>('loading');
  /** A rating that shows while it is being saved, and is kept for a retry if that fails. */
  readonly unsavedRating = state<number | null>(null);
}

export const detailsTranslator = createTranslator<DetailsAction, DetailsStore>({
  loading: (_, store) => store.status.next('loading'),
  loaded: ({ product }, store) => {
    store.product.next(product);
    store.status.next('ready');
  },
  failed: (_, store) => store.status.next('failed'),
  rated: ({ rating }, store) => {
    store.unsavedRating.next(rating);
    store.status.next('ready');
  },
  ratingSaved: ({ product }, store) => {
    store.product.next(product);
    store.unsavedRating.next(null);
  },
});

export class DetailsInteractor extends Interactor<DetailsAction, { id: string; shop: ShopRepository }> {
  readonly load = this.task(
    async ({ dispatch, signal }) => {
      const { id, shop } = this.dependencies;
      dispatch({ type: 'loading' });
      dispatch({ type: 'loaded', product: await shop.product(id, signal) });
    },
    { concurrency: 'latest', onError: () => ({ type: 'failed' }) },
  );

  readonly rate = this.task(
    async ({ dispatch, signal }, rating: number) => {
      const { id, shop } = this.dependencies;
      dispatch({ type: 'rated', rating });
      dispatch({ type: 'ratingSaved', product: await shop.rate(id, rating, signal) });
    },
    { concurrency: 'latest', onError: () => ({ type: 'failed' }) },
  );
}
