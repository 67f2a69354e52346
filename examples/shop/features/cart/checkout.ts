import { channel, createTranslator, Interactor, state, Store } from 'planflow';
import type { Basket } from '../../entities/basket.js';
import type { Product } from '../../entities/product.js';
import type { CheckOut } from '../../use-cases/check-out.js';

export type CheckoutAction =
  | { type: 'ordering' }
  | { type: 'ordered'; basket: Basket }
  | { type: 'blocked'; shortages: Product[] }
  | { type: 'failed' }
  | { type: 'cartChanged' };

export class CheckoutStore extends Store {
  readonly step = state<'idle' | 'ordering' | 'ordered' | 'failed'>('idle');
  readonly shortages = state<Product[]>([]);
  readonly orders = channel();
}

export const checkoutTranslator = createTranslator<CheckoutAction, CheckoutStore>({
  ordering: (_, store) => {
    store.step.next('ordering');
    store.shortages.next([]);
  },
  ordered: (_, store) => {
    store.step.next('ordered');
    store.orders.emit();
  },
  blocked: ({ shortages }, store) => {
    store.step.next('idle');
    store.shortages.next(shortages);
  },
  failed: (_, store) => store.step.next('failed'),
  cartChanged: (_, store) => {
    if (store.step.value !== 'ordering') store.step.next('idle');
    store.shortages.next([]);
  },
});

export class CheckoutInteractor extends Interactor<CheckoutAction, { checkOut: CheckOut }> {
  readonly checkOut = this.task(
    async ({ dispatch, signal }) => {
      dispatch({ type: 'ordering' });
      const result = await this.dependencies.checkOut(undefined, { signal });
      dispatch(
        result.kind === 'ordered'
          ? { type: 'ordered', basket: result.basket }
          : { type: 'blocked', shortages: result.shortages },
      );
    },
    { concurrency: 'drop', onError: () => ({ type: 'failed' }) },
  );

  forgetOutcome(): void {
    this.dispatcher.dispatch({ type: 'cartChanged' });
  }
}
