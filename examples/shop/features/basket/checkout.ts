import { channel, createTranslator, defineModule, Dispatcher, Interactor, Presenter, state, Store } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import type { Basket } from '../../entities/basket.js';
import { type Checkout, type CheckOut, createCheckOut } from '../../use-cases/check-out.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { keep, keys, Queries } from '../queries.js';

type CheckoutAction = { type: 'answered'; outcome: Checkout } | { type: 'ordering' | 'failed' | 'forgotten' };

class CheckoutStore extends Store {
  readonly step = state<Checkout | { kind: 'idle' | 'ordering' | 'failed' }>({ kind: 'idle' });
  /** The basket that each order leaves. */
  readonly orders = channel<Basket>();
}

const translator = createTranslator<CheckoutAction, CheckoutStore>({
  ordering: (_, { step }) => step.next({ kind: 'ordering' }),
  answered: ({ outcome }, { step, orders }) => {
    step.next(outcome);
    if (outcome.kind === 'ordered') orders.emit(outcome.basket);
  },
  failed: (_, { step }) => step.next({ kind: 'failed' }),
  forgotten: (_, { step }) => step.next({ kind: 'idle' }),
});

export class CheckoutInteractor extends Interactor<CheckoutAction, { checkOut: CheckOut }> {
  readonly checkOut = this.task(
    async ({ confirm, signal }) =>
      confirm({ type: 'answered', outcome: await this.dependencies.checkOut(undefined, { signal }) }),
    { concurrency: 'drop', optimistic: () => ({ type: 'ordering' }), onError: () => ({ type: 'failed' }) },
  );

  forgetOutcome(): void {
    this.dispatcher.dispatch({ type: 'forgotten' });
  }
}

export const checkoutModule = defineModule((scope, basket: Dispatcher<{ type: 'received'; basket: Basket }>) => {
  const [shop, client] = [scope.get(ShopRepository), scope.get(Queries)];
  const presenter = new Presenter(new CheckoutStore(), translator);
  inspect(scope, 'Checkout', presenter);
  scope.on(presenter.store.orders, (left) => keep(client, keys.basket, left));
  scope.on(presenter.store.orders, () => client.invalidateQueries({ queryKey: keys.products })); // The stock changed.

  // An order reaches both presenters in one batch, so the thanks never show beside a cart that is still full.
  const toBasket = basket.map((action: CheckoutAction) =>
    action.type === 'answered' && action.outcome.kind === 'ordered'
      ? { type: 'received', basket: action.outcome.basket }
      : null,
  );
  const checkout = new CheckoutInteractor(Dispatcher.all(presenter, toBasket), { checkOut: createCheckOut(shop) });
  return { checkout: scope.own(checkout), step: presenter.store.step };
});
