import type { AppRoute, AppRouter, Shown } from './app-router.js';
import { isParameter, segmentsOf } from './pattern.js';
import { isAlike } from './text.js';

/** An entry in Vue Router's table, where each alias has one of its own. */
interface VueRecord {
  readonly path: string;
  readonly name?: unknown;
  readonly aliasOf?: VueRecord | undefined;
}

/** The members of a Vue Router that tell of its routes. */
export interface VueRoutes {
  resolve(to: string): { href: string; matched?: readonly VueRecord[]; params?: Readonly<Record<string, unknown>> };
  getRoutes?(): readonly VueRecord[];
}

/** Vue Router compares a path with its patterns before it decodes: to it, `/café` is not `/caf%C3%A9`. */
export function routesOf(router: VueRoutes): AppRouter {
  const known = new WeakMap<VueRecord, AppRoute>();
  let table: readonly VueRecord[] = [];
  let routes: readonly AppRoute[] = [];

  function routeOf(record: VueRecord): AppRoute {
    let route = known.get(record);
    if (!route) {
      const bare = record.path.replace(/(:\w+)\((?:\\.|[^)])*\)/g, '$1');
      known.set(record, (route = { segments: segmentsOf(bare), name: record.name, isChoosy: bare !== record.path }));
    }
    return route;
  }

  return {
    isLiteral: true,
    // Nothing tells of `addRoute` or `removeRoute`, so the records are compared.
    routes() {
      const records = router.getRoutes?.() ?? [];
      if (records.length !== table.length || records.some((record, index) => record !== table[index])) {
        table = records;
        routes = records.map(routeOf);
      }
      return routes;
    },
    shows(path) {
      const { matched = [], params = {} } = router.resolve(path);
      const segments = segmentsOf(path);
      return [...matched].reverse().flatMap((record) => {
        const own = shown(routeOf(record), segments);
        // An alias stands for its original only if it takes the whole path, as a parent's mostly does not.
        if (!record.aliasOf || pathFor(own.route, params).length !== segments.length) return own;
        const original = routeOf(record.aliasOf);
        return [own, shown(original, pathFor(original, params))];
      });
    },
  };
}

function shown(route: AppRoute, segments: readonly string[]): Shown {
  return { route, segments, isText: (segment, _, index) => isAlike(segment, route.segments[index]!) };
}

/** The segments of the path that `route` has with these parameters. */
function pathFor(route: AppRoute, params: Readonly<Record<string, unknown>>): string[] {
  return route.segments.flatMap((segment) => {
    if (!isParameter(segment)) return segment;
    const value = params[segment.replace(/[:?]/g, '')];
    return value && typeof value === 'string' ? encodeURIComponent(value) : [];
  });
}
