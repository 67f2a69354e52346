import { withAppRouter } from './app-router.js';
import { despiteBaseElement, withoutBase } from './histories.js';
import type { RouterHistory } from './history.js';
import { type ReactRoute, routesOf } from './react-routes.js';
import { listenerOf } from './react-updates.js';

// Only the members that are used, so that React Router does not have to be installed for these types.
interface ReactRouter {
  readonly basename?: string | undefined;
  readonly routes?: readonly ReactRoute[];
  readonly state: { readonly initialized: boolean; readonly location: { pathname: string; search: string } };
  subscribe(listener: () => void): () => void;
  navigate(delta: number): unknown;
  navigate(to: string, options: { replace: boolean }): unknown;
  createHref(location: { pathname: string; search: string; hash: string; state: null; key: string }): string;
}

/** Navigates through a data router of React Router, such as `createBrowserRouter` makes. Its loaders and blockers apply. */
export function reactRouterHistory(router: ReactRouter): RouterHistory {
  const base = (router.basename ?? '').replace(/\/$/, '');
  const history: RouterHistory = {
    // Until it is initialized, a loader may still redirect away from the first location.
    url: () =>
      router.state.initialized ? withoutBase(router.state.location.pathname, router.state.location.search, base) : null,
    listen: listenerOf(router),
    push: (url) => void router.navigate(url, { replace: false }),
    replace: (url) => void router.navigate(url, { replace: true }),
    back: () => void router.navigate(-1),
    href(url) {
      const [pathname, search = ''] = url.split(/(?=\?)/);
      return despiteBaseElement(
        router.createHref({ pathname: base + pathname, search, hash: '', state: null, key: '' }),
      );
    },
  };
  return withAppRouter(history, routesOf(router));
}
