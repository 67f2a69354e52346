import { channel, createTranslator, Interactor, state, Store } from 'planflow';
import type { Basket } from '../../entities/basket.js';
import type { Checkout, CheckOut } from '../../use-cases/check-out.js';

export type CheckoutAction = { type: 'answered'; outcome: Checkout } | { type: 'ordering' | 'failed' | 'forgotten' };

export class CheckoutStore extends Store {
  readonly step = state<Checkout | { kind: 'idle' | 'ordering' | 'failed' }>({ kind: 'idle' });
  /** The basket that each order leaves. */
  readonly orders = channel<Basket>();
}

export const checkoutTranslator = createTranslator<CheckoutAction, CheckoutStore>({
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
