// A data router cannot be asked what it would render for a path, and importing `matchRoutes` would make every user
// install React Router. So its table is read here, by its rules. The property test holds this to the real one.
import type { AppRouter } from './app-router.js';
import { isOptional, type IsText, type Match, segmentsOf } from './pattern.js';
import { endsInSlash, reactScore } from './ranking.js';
import { decode, isAlike } from './text.js';

/** An entry in React Router's table. */
export interface ReactRoute {
  readonly path?: string | undefined;
  readonly index?: boolean | undefined;
  readonly caseSensitive?: boolean | undefined;
  readonly children?: readonly ReactRoute[] | undefined;
}

/** A route's whole pattern, with the segments of its parents. */
interface Branch {
  readonly segments: readonly string[];
  readonly caseSensitive: readonly boolean[];
  /** How many of the segments come from its parents. */
  readonly inherited: number;
  readonly route: ReactRoute;
}

/** React Router decodes a path before it compares: to it, `/p/%6Eew` is `/p/new`. */
export function routesOf(router: { readonly routes?: readonly ReactRoute[] }): AppRouter {
  let table: readonly ReactRoute[] | undefined;
  let flattened: Branch[] = [];
  // The router replaces the array whenever it gains routes.
  function branches(): Branch[] {
    if (table !== router.routes) {
      table = router.routes;
      flattened = flatten(table ?? []);
    }
    return flattened;
  }

  return {
    has: (pattern) => branches().some(({ segments }) => pattern.isSameAs(segments)),
    match(path, patterns) {
      const segments = path.replace(/\/+$/, '').split('/').slice(1);
      const isMalformed = decode(path) === undefined;
      const read = (segment: string): string => (isMalformed ? segment : decodeURIComponent(segment));
      const fitting = patterns.filter((each) => each.match(segments, (segment, text) => isAlike(read(segment), text)));
      const matches = branches().flatMap((branch) => {
        const isText: IsText = (segment, _, index) => {
          const text = branch.segments[index]!;
          return branch.caseSensitive[index] ? read(segment) === text : isAlike(read(segment), text);
        };
        const found = fitting.find((pattern) => pattern.isSameAs(branch.segments))?.match(segments, isText);
        return found ? { found, score: score(branch, found) } : [];
      });
      return matches.sort((a, b) => b.score - a.score)[0]?.found;
    },
  };
}

/** Children come before their parent, and a layout with no path is no branch. */
function flatten(routes: readonly ReactRoute[], parent?: Branch): Branch[] {
  return routes.flatMap((route) => {
    const { path, index, caseSensitive = false, children = [] } = route;
    const inherited = parent?.segments.length ?? 0;
    const own = segmentsOf(path ?? '').slice(path?.startsWith('/') ? inherited : 0);
    const branch = {
      segments: [...(parent?.segments ?? []), ...own],
      caseSensitive: [...(parent?.caseSensitive ?? []), ...own.map(() => caseSensitive)],
      inherited,
      route,
    };
    return [...flatten(children, branch), ...(path !== undefined || index ? [branch] : [])];
  });
}

/** A route that adds no segment to its parent's counts as that path with a slash at the end. */
function score({ inherited, route }: Branch, { pattern: { segments }, params }: Match): number {
  const isPresent = (segment: string): boolean => !isOptional(segment) || Object.hasOwn(params, segment.slice(1, -1));
  const hasSlash = segments.slice(inherited).some(isPresent) ? endsInSlash(route.path!) : segments.some(isPresent);
  return reactScore(segments, hasSlash, route.index);
}
