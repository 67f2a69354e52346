import { defineModule, derive, Presenter } from 'planflow';
import { watchQuery } from 'planflow/query';
import { inspect } from '../../../shared/inspect.js';
import { RATINGS } from '../../entities/product.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { failureOf, noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { keys, Queries } from '../queries.js';
import { DetailsInteractor, DetailsStore, detailsTranslator } from './details.js';

export const productModule = defineModule((scope, { id }: { id: string }) => {
  const router = scope.get(ShopRouter);
  const [shop, client] = [scope.get(ShopRepository), scope.get(Queries)];
  const shared = scope.use(scope.get(SharedBasket));
  const presenter = new Presenter(new DetailsStore(), detailsTranslator);
  inspect(scope, 'Product', presenter);
  // The scope does not own it, so that a rating is saved even if the user leaves at once.
  const interactor = new DetailsInteractor(presenter, { id, shop, client });
  const query = watchQuery(client, { queryKey: keys.product(id), queryFn: ({ signal }) => shop.product(id, signal) });
  const savedRating = derive(query, ({ data }) => data?.rating);
  scope.on(savedRating, (rating) => rating !== undefined && interactor.receive(rating));
  const { store } = presenter;

  const isWished = derive(shared.presenter.store.basket, (basket) => basket.wishes.some((wish) => wish.id === id));

  const viewModel = derive(
    [scope.get(Localization), query, store.rating, store.failed, isWished],
    (texts, result, ownRating, failed, wished) => {
      const product = result.data;
      const rating = ownRating ?? product?.rating ?? 0;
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
    rate: interactor.rate,
    retry: () => (store.failed.value ? interactor.rate(store.failed.value) : query.value.refetch()),
    toggleWish: () => shared.interactor.wish(id, !isWished.value),
    addToCart: () => shared.interactor.add(id),
  };
});
