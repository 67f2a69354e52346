import { defineModule, derive } from 'planflow';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';

/** It has no state of its own, so it needs no store, translator or interactor: it only presents the shared basket. */
export const wishListModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  const { presenter, interactor, query } = scope.use(scope.get(SharedBasket));

  const viewModel = derive([scope.get(Localization), presenter.store.basket, query], (texts, { wishes }, result) => ({
    labels: texts.wishList,
    cards: wishes.map((product) => cardOf(product, texts, router)),
    hint: wishes.length ? '' : noticeOf(result, texts, texts.wishList.empty).text,
  }));

  return { viewModel, basket: interactor };
});
