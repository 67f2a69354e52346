// Each adapter names only the members that it uses, so that neither router has to be installed for these types.
import { withoutBase } from './histories.js';
import type { RouterHistory } from './history.js';

interface ReactRouter {
  readonly basename?: string | undefined;
  readonly state: { readonly initialized: boolean; readonly location: { pathname: string; search: string } };
  subscribe(listener: () => void): () => void;
  navigate(delta: number): unknown;
  navigate(to: string, options: { replace: boolean }): unknown;
  createHref(location: { pathname: string; search: string; hash: string; state: null; key: string }): string;
}

interface VueRouter {
  readonly currentRoute: { readonly value: { readonly fullPath: string; readonly matched: readonly unknown[] } };
  afterEach(listener: () => void): () => void;
  push(to: string): unknown;
  replace(to: string): unknown;
  back(): void;
  resolve(to: string): { href: string };
}

/** Navigates through a data router of React Router, such as `createBrowserRouter` makes. Its loaders and blockers apply. */
export function reactRouterHistory(router: ReactRouter): RouterHistory {
  const base = (router.basename ?? '').replace(/\/$/, '');
  return {
    // Until it is initialized, a loader may still redirect away from the first location.
    url: () =>
      router.state.initialized ? withoutBase(router.state.location.pathname, router.state.location.search, base) : null,
    listen: (onChange) => router.subscribe(onChange),
    push: (url) => void router.navigate(url, { replace: false }),
    replace: (url) => void router.navigate(url, { replace: true }),
    back: () => void router.navigate(-1),
    href(url) {
      const [pathname, search] = url.split(/(?=\?)/);
      return router.createHref({ pathname: base + pathname, search: search ?? '', hash: '', state: null, key: '' });
    },
  };
}

/** Navigates through a Vue Router. Its guards apply. */
export function vueRouterHistory(router: VueRouter): RouterHistory {
  return {
    url() {
      // Before its first navigation ends, the router shows a placeholder that matches nothing.
      const { fullPath, matched } = router.currentRoute.value;
      return matched.length ? fullPath : null;
    },
    listen: (onChange) => router.afterEach(onChange),
    push: (url) => void router.push(url),
    replace: (url) => void router.replace(url),
    back: () => router.back(),
    href: (url) => router.resolve(url).href,
  };
}
