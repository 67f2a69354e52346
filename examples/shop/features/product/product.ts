import { defineModule, derive, Presenter } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import { RATINGS } from '../../entities/product.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { DetailsInteractor, DetailsStore, detailsTranslator } from './details.js';

export const productModule = defineModule((scope, { id }: { id: string }) => {
  const router = scope.get(ShopRouter);
  const shared = scope.get(SharedBasket).parts;
  const presenter = new Presenter(new DetailsStore(), detailsTranslator);
  inspect(scope, 'Product', presenter);
  const interactor = scope.own(new DetailsInteractor(presenter, { id, shop: scope.get(ShopRepository) }));
  const { store } = presenter;
  scope.onStart(() => interactor.load());

  const isWished = derive(shared.presenter.store.basket, (basket) => !!basket?.wishes.some((wish) => wish.id === id));

  const viewModel = derive(
    [scope.get(Localization), store.product, store.status, store.unsavedRating, isWished],
    (texts, product, status, unsavedRating, wished) => {
      const rating = unsavedRating ?? product?.rating ?? 0;
      return {
        notice: noticeOf(status, texts, product ? '' : texts.product.unknown),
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
    retry: () => (store.unsavedRating.value ? interactor.rate(store.unsavedRating.value) : interactor.load()),
    toggleWish: () => shared.interactor.wish(id, !isWished.value),
    addToCart: () => shared.interactor.add(id),
  };
});
