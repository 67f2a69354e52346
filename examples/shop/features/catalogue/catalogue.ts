import type { QueryObserverOptions } from '@tanstack/query-core';
import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store } from 'planflow';
import { watchQuery } from 'planflow/query';
import { ignoreElements, type Observable, takeWhile } from 'rxjs';
import { inspect } from '../../../shared/inspect.js';
import type { Product } from '../../entities/product.js';
import { createSearchProducts } from '../../use-cases/search-products.js';
import { ShopRepository } from '../../use-cases/shop-repository.js';
import { SharedBasket } from '../basket/basket.js';
import { cardOf } from '../card.js';
import { noticeOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { keys, Queries } from '../queries.js';

type CatalogueAction = { type: 'typed' | 'searched'; query: string };

class CatalogueStore extends Store {
  readonly search;

  constructor(query: string) {
    super();
    this.search = state({ typed: query, searched: query });
  }
}

const translator = createTranslator<CatalogueAction, CatalogueStore>({
  typed: ({ query }, { search }) => search.modify((draft) => (draft.typed = query)),
  searched: ({ query }, { search }) => search.next({ typed: query, searched: query }),
});

class CatalogueInteractor extends Interactor<CatalogueAction> {
  /** Lasts as long as a fetch, so that `settled()` waits for it. */
  readonly load = this.task((_, fetching: Observable<boolean>) => fetching.pipe(takeWhile(Boolean), ignoreElements()));
  readonly search = this.task(({ confirm }, query: string) => confirm({ type: 'searched', query }), {
    debounce: 250,
    optimistic: (query) => ({ type: 'typed', query }),
  });
}

export const catalogueModule = defineModule((scope) => {
  const router = scope.get(ShopRouter);
  // The query lives in the URL too, so that going back to this screen finds it again.
  const presenter = new Presenter(new CatalogueStore(router.current.value?.query.q ?? ''), translator);
  inspect(scope, 'Catalogue', presenter);
  const interactor = scope.own(new CatalogueInteractor(presenter));
  const search = (query: string): void => {
    void interactor.search(query);
    router.replace('home', {}, { q: query || undefined });
  };

  const searchProducts = createSearchProducts(scope.get(ShopRepository));
  const client = scope.get(Queries);
  const options = derive(presenter.store.search, ({ searched }): QueryObserverOptions<Product[]> => ({
    queryKey: keys.search(searched),
    queryFn: ({ signal }) => searchProducts(searched, { signal }),
    // The last search's results stand in for this one's, but do not come back once it has failed.
    placeholderData: (last) => (client.getQueryState(keys.search(searched))?.errorUpdateCount ? undefined : last),
  }));
  const found = watchQuery(client, options);
  scope.onStart(() => interactor.load(derive(found, ({ isFetching }) => isFetching)));

  const viewModel = derive([scope.get(Localization), presenter.store.search, found], (texts, { typed }, result) => ({
    labels: { ...texts.catalogue, addToCart: texts.addToCart },
    query: typed,
    cards: result.data?.map((product) => cardOf(product, texts, router)) ?? [],
    notice: noticeOf(result, texts, result.data?.length ? '' : texts.catalogue.empty),
  }));

  const basket = scope.use(scope.get(SharedBasket)).interactor;
  return { viewModel, search, reload: () => found.value.refetch(), basket };
});
