import { defineModule, derive, Dispatcher, Presenter } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import { totalOf } from '../../entities/basket.js';
import { createCheckOut } from '../../use-cases/check-out.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { hintOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { type CheckoutAction, CheckoutInteractor, CheckoutStore, checkoutTranslator } from './checkout.js';

export const cartModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  const shared = scope.get(SharedBasket).parts;
  const presenter = new Presenter(new CheckoutStore(), checkoutTranslator);
  inspect(scope, 'Checkout', presenter);

  // An order reaches both presenters in one batch, so the thanks never show beside a cart that is still full.
  const toBasket = shared.presenter
    .asDispatcher()
    .map((action: CheckoutAction) => (action.type === 'ordered' ? { type: 'received', basket: action.basket } : null));
  const checkOut = createCheckOut(scope.get(ShopRepository));
  const interactor = scope.own(new CheckoutInteractor(Dispatcher.all(presenter, toBasket), { checkOut }));

  const { basket, status } = shared.presenter.store;
  scope.on(basket, (picked) => picked?.lines.length && interactor.forgetOutcome());
  // An order that is aborted on leaving may have reached the server all the same.
  scope.onStart(() => () => interactor.checkOut.running.value && shared.interactor.sync());

  const viewModel = derive(
    [scope.get(Localization), basket, status, presenter.store.step, presenter.store.shortages],
    (texts, picked, basketStatus, step, shortages) => {
      const lines = picked?.lines ?? [];
      const missing = shortages.map(({ name, stock }) => texts.shortage(name[texts.locale], stock));
      return {
        labels: texts.cart,
        lines: lines.map(({ product, quantity }) => ({ ...cardOf(product, texts, router), quantity })),
        hint: hintOf(picked?.lines, basketStatus, texts, texts.cart.empty),
        total: texts.price(totalOf(lines)),
        submit: step === 'ordering' ? texts.cart.ordering : step === 'failed' ? texts.retry : texts.cart.checkOut,
        canOrder: basketStatus === 'ready',
        problem: step === 'failed' ? texts.failed : missing.join(' '),
        thanks: step === 'ordered' ? texts.cart.ordered : '',
      };
    },
  );

  return { viewModel, orders: presenter.store.orders, checkOut: interactor.checkOut, basket: shared.interactor };
});
