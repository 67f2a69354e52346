import { defineModule, derive, Dispatcher, Presenter } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import { totalOf } from '../../entities/basket.js';
import { createCheckOut } from '../../use-cases/check-out.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { keep, keys, Queries } from '../queries.js';
import { type CheckoutAction, CheckoutInteractor, CheckoutStore, checkoutTranslator } from './checkout.js';

export const cartModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  const shared = scope.use(scope.get(SharedBasket));
  const presenter = new Presenter(new CheckoutStore(), checkoutTranslator);
  inspect(scope, 'Checkout', presenter);

  // An order reaches both presenters in one batch, so the thanks never show beside a cart that is still full.
  const toBasket = shared.presenter
    .asDispatcher()
    .map((action: CheckoutAction) =>
      action.type === 'answered' && action.outcome.kind === 'ordered'
        ? { type: 'received', basket: action.outcome.basket }
        : null,
    );
  const checkOut = createCheckOut(scope.get(ShopRepository));
  const interactor = scope.own(new CheckoutInteractor(Dispatcher.all(presenter, toBasket), { checkOut }));

  const { basket } = shared.presenter.store;
  const client = scope.get(Queries);
  scope.on(basket, ({ lines }) => lines.length && interactor.forgetOutcome());
  scope.on(presenter.store.orders, (left) => keep(client, keys.basket, left));
  // An order that is aborted on leaving may have reached the server all the same.
  scope.onStart(() => () => interactor.checkOut.running.value && client.invalidateQueries());

  const viewModel = derive(
    [scope.get(Localization), basket, shared.query, shared.interactor.save.running, presenter.store.step],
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

  return { viewModel, orders: presenter.store.orders, checkOut: interactor.checkOut, basket: shared.interactor };
});
