import { defineModule, derive } from 'planflow';
import { watchQuery } from 'planflow/query';
import { RATINGS } from '../../entities/product.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { failureOf, noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { keys, Queries } from '../queries.js';
import { SharedRatings } from './ratings.js';

export const productModule = defineModule((scope, { id }: { id: string }) => {
  const router = scope.get(ShopRouter);
  const [shop, client] = [scope.get(ShopRepository), scope.get(Queries)];
  const shared = scope.use(scope.get(SharedBasket));
  const { store, interactor } = scope.use(scope.get(SharedRatings));
  const query = watchQuery(client, { queryKey: keys.product(id), queryFn: ({ signal }) => shop.product(id, signal) });
  const savedRating = derive(query, ({ data }) => data?.rating);
  scope.on(savedRating, (rating) => rating !== undefined && interactor.receive({ id, rating }));

  const isWished = derive(shared.presenter.store.basket, (basket) => basket.wishes.some((wish) => wish.id === id));

  const viewModel = derive(
    [scope.get(Localization), query, store.ratings.item(id), store.failed.item(id), isWished],
    (texts, result, own, failed, wished) => {
      const product = result.data;
      const rating = own?.rating ?? product?.rating ?? 0;
      return {
        notice: failed ? failureOf(texts) : noticeOf(result, texts, product ? '' : texts.product.unknown),
        product: product && {
          ...cardOf(product, texts, router),
          description: product.description[texts.locale],
          addToCart: texts.addToCart,
          wish: wished ? texts.product.unwish : texts.product.wish,
          ratingLabel: texts.product.rating,
          stars: RATINGS.map((value) => ({
            value,
            label: texts.stars(value),
            chosen: value === rating,
            glyph: value <= rating ? '★' : '☆',
          })),
        },
      };
    },
  );

  return {
    viewModel,
    rate: (rating: number) => interactor.rate(id, rating),
    retry() {
      const failed = store.failed.get(id);
      return failed ? interactor.rate(id, failed.rating) : query.value.refetch();
    },
    toggleWish: () => shared.interactor.wish(id, !isWished.value),
    addToCart: () => shared.interactor.add(id),
  };
});
