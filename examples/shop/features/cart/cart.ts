import { defineModule, derive } from 'planflow';
import { totalOf } from '../../entities/basket.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';

export const cartModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  const { presenter, interactor, query, checkout, step } = scope.use(scope.get(SharedBasket));
  scope.onStart(() => () => checkout.forgetOutcome()); // One that comes after leaving shows on the next visit.

  const viewModel = derive(
    [scope.get(Localization), presenter.store.basket, query, interactor.save.running, step],
    (texts, { lines }, query, saving, step) => {
      const shortages = step.kind === 'blocked' ? step.shortages : [];
      const missing = shortages.map(({ name, stock }) => texts.shortage(name[texts.locale], stock));
      const failed = step.kind === 'failed';
      return {
        labels: texts.cart,
        lines: lines.map(({ product, quantity }) => ({ ...cardOf(product, texts, router), quantity })),
        hint: lines.length ? '' : noticeOf(query, texts, texts.cart.empty).text,
        total: texts.price(totalOf(lines)),
        submit: step.kind === 'ordering' ? texts.cart.ordering : failed ? texts.retry : texts.cart.checkOut,
        canOrder: query.isSuccess && !saving, // The server orders the cart that it has.
        problem: failed ? texts.failed : missing.join(' '),
        thanks: step.kind === 'ordered' ? texts.cart.ordered : '',
      };
    },
  );

  return { viewModel, checkOut: checkout.checkOut, basket: interactor };
});
