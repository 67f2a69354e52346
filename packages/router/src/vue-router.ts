import { withAppRouter } from './app-router.js';
import { despiteBaseElement } from './histories.js';
import type { RouterHistory } from './history.js';
import { routesOf, type VueRoutes } from './vue-routes.js';

// Only the members that are used, so that Vue Router does not have to be installed for these types.
interface VueRouter extends VueRoutes {
  readonly currentRoute: { readonly value: { readonly fullPath: string; readonly matched: readonly unknown[] } };
  afterEach(listener: () => void): () => void;
  push(to: string): unknown;
  replace(to: string): unknown;
  back(): void;
}

/** Navigates through a Vue Router. Its guards apply. */
export function vueRouterHistory(router: VueRouter): RouterHistory {
  const history: RouterHistory = {
    url() {
      // Before its first navigation ends, the router shows a placeholder that matches nothing.
      const { fullPath, matched } = router.currentRoute.value;
      return matched.length ? fullPath : null;
    },
    listen: (onChange) => router.afterEach(onChange),
    push: (url) => void router.push(url),
    replace: (url) => void router.replace(url),
    back: () => router.back(),
    href: (url) => despiteBaseElement(router.resolve(url).href),
  };
  return withAppRouter(history, routesOf(router));
}
