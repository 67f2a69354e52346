import { type AppRouter, withAppRouter } from './app-router.js';
import { despiteBaseElement } from './histories.js';
import type { RouterHistory } from './history.js';
import { type Pattern, segmentsOf } from './pattern.js';
import { isAlike } from './text.js';

// Only the members that are used, so that Vue Router does not have to be installed for these types.
interface VueRouter {
  readonly currentRoute: { readonly value: { readonly fullPath: string; readonly matched: readonly unknown[] } };
  afterEach(listener: () => void): () => void;
  push(to: string): unknown;
  replace(to: string): unknown;
  back(): void;
  resolve(to: string): { href: string; matched?: readonly { path: string }[] };
  getRoutes?(): readonly { path: string }[];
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

/** Vue Router compares a path with its patterns before it decodes: to it, `/café` is not `/caf%C3%A9`. */
function routesOf(router: VueRouter): AppRouter {
  const spelling = (pattern: Pattern): string[] | undefined =>
    router
      .getRoutes?.()
      .map(({ path }) => segmentsOf(path))
      .find((segments) => pattern.isSameAs(segments));
  return {
    spelling,
    has: (pattern) => spelling(pattern) !== undefined,
    match(path, patterns) {
      const record = router.resolve(path).matched?.at(-1);
      if (!record) return undefined;
      const shown = segmentsOf(record.path);
      return patterns
        .find((pattern) => pattern.isSameAs(shown))
        ?.match(segmentsOf(path), (segment, _, index) => isAlike(segment, shown[index]!));
    },
  };
}
