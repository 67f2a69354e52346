import type { QueryClient } from '@tanstack/query-core';
import { collection, createTranslator, defineModule, Interactor, Presenter, Store, token } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { keep, keys, Queries } from '../queries.js';

type Rating = { id: string; rating: number };
type RatingAction = Rating & { type: 'received' | 'rated' | 'failed' };

class RatingStore extends Store {
  readonly ratings = collection((row: Rating) => row.id);
  /** The ratings that were taken back, for the user to try again. */
  readonly failed = collection((row: Rating) => row.id);
}

const translator = createTranslator<RatingAction, RatingStore>({
  received: ({ id, rating }, { ratings }) => ratings.set({ id, rating }),
  rated: ({ id, rating }, { ratings, failed }) => {
    ratings.set({ id, rating });
    failed.remove(id);
  },
  failed: ({ id, rating }, { failed }) => failed.set({ id, rating }),
});

class RatingInteractor extends Interactor<RatingAction, { shop: ShopRepository; client: QueryClient }> {
  readonly receive = this.task(({ dispatch }, rating: Rating) => dispatch({ type: 'received', ...rating }));

  readonly rate = this.task(
    async ({ confirm, signal }, id: string, rating: number) => {
      const product = await this.dependencies.shop.rate(id, rating, signal);
      confirm({ type: 'rated', id, rating: product.rating });
      await keep(this.dependencies.client, keys.product(id), product);
    },
    {
      concurrency: 'queue',
      key: (id) => id,
      optimistic: (id, rating) => ({ type: 'rated', id, rating }),
      onError: (_, id, rating) => ({ type: 'failed', id, rating }),
    },
  );
}

export const ratingsModule = defineModule((scope) => {
  const [shop, client] = [scope.get(ShopRepository), scope.get(Queries)];
  const presenter = new Presenter(new RatingStore(), translator);
  inspect(scope, 'Ratings', presenter);
  return { store: presenter.store, interactor: scope.own(new RatingInteractor(presenter, { shop, client })) };
});

/** All visits to a product share one queue, so its ratings reach the server in order. */
export const SharedRatings = token<ReturnType<typeof ratingsModule.build>>('SharedRatings');
