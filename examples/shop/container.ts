import { QueryClient } from '@tanstack/query-core';
import { Container, derive } from 'planflow';
import { createRouter, type RouterHistory } from 'planflow/router';
import { basketModule, SharedBasket } from './features/basket/basket.js';
import { Localization, routes, ShopRouter, Theme } from './features/ports.js';
import { Preferences, preferencesModule } from './features/preferences/preferences.js';
import { ratingsModule, SharedRatings } from './features/product/ratings.js';
import { Queries } from './features/queries.js';
import { documentTheme } from './gateways/document-theme.js';
import { httpShop } from './gateways/http-shop.js';
import { simulatedNetwork } from './gateways/simulated-network.js';
import { translations } from './gateways/translations.js';
import { ShopRepository } from './use-cases/shop-repository.js';

/** The whole app but for its views. React and Vue differ only in the history that they pass. */
export function createContainer(history: RouterHistory): Container {
  return new Container()
    .provide(ShopRouter, () => createRouter(routes, history))
    .provide(Theme, documentTheme)
    .provide(Preferences, (c) => preferencesModule.build(c))
    .provide(Localization, (c) => derive(c.get(Preferences).parts.presenter.locale, (locale) => translations[locale]))
    .provide(ShopRepository, (c) => httpShop(simulatedNetwork(c.get(Preferences).parts)))
    .provide(Queries, () => new QueryClient({ defaultOptions: { queries: { retry: false } } })) // The user is asked.
    .provide(SharedBasket, (c) => basketModule.build(c))
    .provide(SharedRatings, (c) => ratingsModule.build(c));
}
