import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import type { Product } from '../../entities/product.js';
import { createSearchProducts, type SearchProducts } from '../../use-cases/search-products.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { noticeOf, type Status } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';

type CatalogueAction =
  { type: 'searching'; query: string } | { type: 'found'; products: Product[] } | { type: 'failed' };

class CatalogueStore extends Store {
  readonly query = state('');
  readonly products = state<Product[]>([]);
  readonly status = state<Status>('loading');
}

const translator = createTranslator<CatalogueAction, CatalogueStore>({
  searching: ({ query }, store) => {
    store.query.next(query);
    store.status.next('loading');
  },
  found: ({ products }, store) => {
    store.products.next(products);
    store.status.next('ready');
  },
  failed: (_, store) => {
    store.products.next([]);
    store.status.next('failed');
  },
});

class CatalogueInteractor extends Interactor<CatalogueAction, { searchProducts: SearchProducts }> {
  readonly search = this.task(
    async ({ dispatch, signal }, query: string) => {
      dispatch({ type: 'searching', query });
      dispatch({ type: 'found', products: await this.dependencies.searchProducts(query, { signal }) });
    },
    { concurrency: 'latest', onError: () => ({ type: 'failed' }) },
  );
}

export const catalogueModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  const presenter = new Presenter(new CatalogueStore(), translator);
  inspect(scope, 'Catalogue', presenter);
  const searchProducts = createSearchProducts(scope.get(ShopRepository));
  const interactor = scope.own(new CatalogueInteractor(presenter, { searchProducts }));
  const { store } = presenter;

  // The query lives in the URL too, so that going back to this screen finds it again.
  scope.onStart(() => interactor.search(router.current.value?.query.q ?? ''));
  const search = (query: string): void => {
    void interactor.search(query);
    router.replace('home', {}, { q: query || undefined });
  };

  const viewModel = derive(
    [scope.get(Localization), store.query, store.products, store.status],
    (texts, query, products, status) => ({
      labels: { ...texts.catalogue, addToCart: texts.addToCart },
      query,
      cards: products.map((product) => cardOf(product, texts, router)),
      notice: noticeOf(status, texts, products.length ? '' : texts.catalogue.empty),
    }),
  );

  return {
    viewModel,
    search,
    reload: () => interactor.search(store.query.value),
    basket: scope.get(SharedBasket).parts.interactor,
  };
});
