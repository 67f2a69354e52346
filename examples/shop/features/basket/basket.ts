import type { QueryClient } from '@tanstack/query-core';
import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store, token } from 'planflow';
import { watchQuery } from 'planflow/query';
import { inspect } from '../../../shared/inspect.js';
import { type Basket, type BasketChange, withChange } from '../../entities/basket.js';
import type { Product } from '../../entities/product.js';
import { Refusal, ShopRepository } from '../../use-cases/shop-repository.js';
import { cachedProduct, keep, keys, Queries } from '../queries.js';
import { type CheckoutInteractor, checkoutModule } from './checkout.js';

type BasketAction =
  | { type: 'received'; basket: Basket }
  | { type: 'changed'; change: BasketChange; product: Product | undefined }
  | { type: 'failed'; change: BasketChange }
  | { type: 'dismissed' };

class BasketStore extends Store {
  readonly basket = state<Basket>({ wishes: [], lines: [] });
  /** The changes that were taken back, for the user to try again. */
  readonly failed = state<BasketChange[]>([]);
}

const translator = createTranslator<BasketAction, BasketStore>({
  received: ({ basket }, store) => store.basket.next(basket),
  changed: ({ change, product }, { basket }) => basket.next(withChange(basket.value, change, product)),
  failed: ({ change }, { failed }) => failed.next([...failed.value, change]),
  dismissed: (_, { failed }) => failed.next([]),
});

interface Dependencies {
  readonly shop: ShopRepository;
  readonly client: QueryClient;
  readonly checkout: CheckoutInteractor;
}

class BasketInteractor extends Interactor<BasketAction, Dependencies> {
  // Each answer is the whole basket, so all changes share one queue.
  readonly save = this.task(
    async ({ confirm, signal }, change: BasketChange) => {
      await this.dependencies.checkout.settled(); // Or the change could slip into the order.
      const basket = await this.dependencies.shop.changeBasket(change, signal);
      confirm({ type: 'received', basket });
      await keep(this.dependencies.client, keys.basket, basket);
    },
    {
      concurrency: 'queue',
      optimistic: (change) => ({
        type: 'changed',
        change,
        product: cachedProduct(this.dependencies.client, change.id),
      }),
      retry: { times: 2, when: (error) => !(error instanceof Refusal) },
      onError: (_, change) => ({ type: 'failed', change }),
    },
  );

  readonly receive = this.task(({ dispatch }, basket: Basket) => dispatch({ type: 'received', basket }));
  readonly wish = (id: string, wished: boolean) => this.make([{ kind: 'wish', id, wished }]);
  readonly add = (id: string, by = 1) => this.make([{ kind: 'quantity', id, by, once: crypto.randomUUID() }]);

  make(changes: readonly BasketChange[]): void {
    this.dispatcher.dispatch({ type: 'dismissed' });
    for (const change of changes) void this.save(change);
  }
}

export const basketModule = defineModule((scope) => {
  const [shop, client] = [scope.get(ShopRepository), scope.get(Queries)];
  const presenter = new Presenter(new BasketStore(), translator);
  inspect(scope, 'Basket', presenter);

  // The checkout is here and not in the cart, so that an order's answer is heard though the user has left that screen.
  const { checkout, step } = scope.own(checkoutModule.build(scope, presenter.asDispatcher())).parts;
  scope.on(presenter.store.basket, ({ lines }) => lines.length && checkout.forgetOutcome());

  const interactor = scope.own(new BasketInteractor(presenter, { shop, client, checkout }));
  const query = watchQuery(client, { queryKey: keys.basket, queryFn: ({ signal }) => shop.basket(signal) });
  const answer = derive(query, ({ data }) => data);
  scope.on(answer, (basket) => basket && interactor.receive(basket));
  return { presenter, interactor, query, checkout, step };
});

/** Every screen reads this one basket, which is why a change on one shows on the others. */
export const SharedBasket = token<ReturnType<typeof basketModule.build>>('SharedBasket');
