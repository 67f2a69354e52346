import { createTranslator, defineModule, Interactor, type Module, Presenter, state, Store, token } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import type { Basket, BasketChange } from '../../entities/basket.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import type { Status } from '../notice.js';

export type BasketAction = { type: 'loading' } | { type: 'received'; basket: Basket } | { type: 'failed' };

class BasketStore extends Store {
  /** `null` until the first answer. */
  readonly basket = state<Basket | null>(null);
  readonly status = state<Status>('loading');
}

const translator = createTranslator<BasketAction, BasketStore>({
  loading: (_, store) => store.status.next('loading'),
  received: ({ basket }, store) => {
    store.basket.next(basket);
    store.status.next('ready');
  },
  failed: (_, store) => store.status.next('failed'),
});

class BasketInteractor extends Interactor<BasketAction, { shop: ShopRepository }> {
  /** The changes that the server has not confirmed. After a failure they wait here, so none is lost or overtaken. */
  readonly #unsent: BasketChange[] = [];

  /** Sends what is unsent, or else just fetches the basket. */
  readonly sync = this.task(
    async ({ dispatch, signal }) => {
      const { shop } = this.dependencies;
      dispatch({ type: 'loading' });
      do {
        const [change] = this.#unsent;
        const basket = await (change ? shop.changeBasket(change, signal) : shop.basket(signal));
        if (change) this.#unsent.shift();
        dispatch({ type: 'received', basket });
      } while (this.#unsent.length);
    },
    { concurrency: 'drop', onError: () => ({ type: 'failed' }) },
  );

  wish(id: string, wished: boolean): void {
    this.#unsent.push({ kind: 'wish', id, wished });
    void this.sync();
  }

  add(id: string, by = 1): void {
    this.#unsent.push({ kind: 'quantity', id, by });
    void this.sync();
  }
}

export interface SharedBasket {
  readonly presenter: Presenter<BasketAction, BasketStore>;
  readonly interactor: BasketInteractor;
}

/** Every screen reads this one basket, which is why a change on one shows on the others. */
export const SharedBasket = token<Module<SharedBasket>>('SharedBasket');

export const basketModule = defineModule((scope): SharedBasket => {
  const presenter = new Presenter(new BasketStore(), translator);
  inspect(scope, 'Basket', presenter);
  const interactor = scope.own(new BasketInteractor(presenter, { shop: scope.get(ShopRepository) }));
  scope.onStart(() => interactor.sync());
  return { presenter, interactor };
});
