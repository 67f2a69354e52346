import { defineModule, derive } from 'planflow';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { hintOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';

/** It has no state of its own, so it needs no store, translator or interactor: it only presents the shared basket. */
export const wishListModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  const { presenter, interactor } = scope.get(SharedBasket).parts;

  const viewModel = derive(
    [scope.get(Localization), presenter.store.basket, presenter.store.status],
    (texts, basket, status) => ({
      labels: texts.wishList,
      cards: basket?.wishes.map((product) => cardOf(product, texts, router)) ?? [],
      hint: hintOf(basket?.wishes, status, texts, texts.wishList.empty),
    }),
  );

  return { viewModel, basket: interactor };
});
