// A data router cannot be asked what it would render for a path, and importing `matchRoutes` would make every user
// install React Router. So its table is read here, by its rules. The property test holds this to the real one.
import type { AppRoute, AppRouter } from './app-router.js';
import { segmentsOf } from './pattern.js';
import { decode, isAlike } from './text.js';

/** An entry in React Router's table. */
export interface ReactRoute {
  readonly path?: string | undefined;
  readonly index?: boolean | undefined;
  readonly caseSensitive?: boolean | undefined;
  readonly children?: readonly ReactRoute[] | undefined;
}

/** One way to reach a route: each optional segment, of its own and of its parents, is either there or not. */
interface Branch extends AppRoute {
  readonly parent: Branch | undefined;
  /** For each of `segments`. */
  readonly caseSensitive: readonly boolean[];
  /** The pattern with only the segments that are there. */
  readonly path: string;
  /** What each segment of a URL has to pass, up to a splat. */
  readonly tests: readonly RegExp[];
  readonly hasSplat: boolean;
  readonly score: number;
  /** Where the route's parent stands in the table, and where the route stands among its siblings. */
  readonly family: string;
  readonly position: number;
}

/** React Router decodes a path before it compares: to it, `/p/%6Eew` is `/p/new`. */
export function routesOf(router: { readonly routes?: readonly ReactRoute[] }): AppRouter {
  let table: readonly ReactRoute[] | undefined;
  let ranked: Branch[] = [];
  // The router replaces the array whenever it gains routes.
  function routes(): Branch[] {
    if (table !== router.routes) {
      table = router.routes;
      ranked = flatten(table ?? []).sort(
        (a, b) => b.score - a.score || (a.family === b.family ? a.position - b.position : 0),
      );
    }
    return ranked;
  }

  return {
    routes,
    shows(path) {
      const segments = path.replace(/\/+$/, '').split('/').slice(1);
      const read = decode(path) === undefined ? String : decodeURIComponent;
      const texts = segments.map((segment) => read(segment));
      const winner = routes().find(
        ({ tests, hasSplat }) =>
          (hasSplat ? texts.length >= tests.length : texts.length === tests.length) &&
          tests.every((test, index) => test.test(texts[index]!)),
      );
      return lineOf(winner).map((route) => ({
        route,
        segments,
        isText: (segment, _, index) =>
          route.caseSensitive[index]
            ? read(segment) === route.segments[index]
            : isAlike(read(segment), route.segments[index]!),
      }));
    },
  };
}

function lineOf(branch: Branch | undefined): Branch[] {
  return branch ? [branch, ...lineOf(branch.parent)] : [];
}

/** Children come before their parent, and a layout with no path is no branch. */
function flatten(routes: readonly ReactRoute[], parent?: Branch): Branch[] {
  const above = parent?.path ?? '';
  return routes.flatMap(({ path, index, caseSensitive = false, children = [] }, position) => {
    const isAbsolute = path?.startsWith('/');
    const own = segmentsOf(path ?? '').slice(isAbsolute ? parent?.segments.length : 0);
    return variantsOf(path ?? '').flatMap((variant) => {
      if (isAbsolute && !variant.startsWith(above)) return [];
      const added = variant.slice(isAbsolute ? above.length : 0);
      const whole = `${above}/${added}`.replace(/\/+/g, '/');
      const tests = segmentsOf(added.replace(/\*$/, '')).map((segment) => testOf(segment, caseSensitive));
      const branch: Branch = {
        parent,
        segments: [...(parent?.segments ?? []), ...own],
        caseSensitive: [...(parent?.caseSensitive ?? []), ...own.map(() => caseSensitive)],
        path: whole,
        tests: [...(parent?.tests ?? []), ...tests],
        hasSplat: added.endsWith('*'),
        score: scoreOf(whole.split('/'), index),
        family: parent ? `${parent.family}/${parent.position}` : '',
        position,
      };
      return [...flatten(children, branch), ...(path !== undefined || index ? [branch] : [])];
    });
  });
}

/** A pattern with and without each of its optional segments, the fullest on the left first. */
function variantsOf(path: string): string[] {
  if (!path.includes('?')) return [path];
  let variants: string[][] = [[]];
  for (const segment of segmentsOf(path)) {
    variants = variants.flatMap((start) =>
      segment.endsWith('?') ? [[...start, segment.slice(0, -1)], start] : [[...start, segment]],
    );
  }
  return variants.map((segments) => (path.startsWith('/') ? '/' : '') + segments.join('/'));
}

/** A parameter may have text after it, as in `:name.json`. */
function testOf(segment: string, caseSensitive: boolean): RegExp {
  const source = segment.replace(/[\\.*+?^${}|()[\]]/g, '\\$&').replace(/^:[\w-]+/, '.+');
  return new RegExp(`^${source}$`, caseSensitive ? 's' : 'is');
}

function scoreOf(segments: readonly string[], isIndex = false): number {
  const points = (segment: string): number => (segment === '*' ? 1 : !segment ? 2 : /^:[\w-]+$/.test(segment) ? 4 : 11);
  return segments.reduce((sum, segment) => sum + points(segment), (isIndex ? 2 : 0) - (segments.includes('*') ? 2 : 0));
}
