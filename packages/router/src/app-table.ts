import type { AppRoute, AppRouter } from './app-router.js';
import type { Match, Pattern } from './pattern.js';

/** Pairs our patterns with the routes of the app's router. A pair is looked for once, until that router's table changes. */
export class AppTable {
  readonly #app: AppRouter;
  readonly #patterns: readonly Pattern[];
  readonly #routesByPattern = new Map<Pattern, readonly AppRoute[]>();
  readonly #patternsByRoute = new WeakMap<AppRoute, readonly Pattern[]>();
  #routes: readonly AppRoute[] = [];

  constructor(app: AppRouter, patterns: readonly Pattern[]) {
    this.#app = app;
    this.#patterns = patterns;
  }

  /** Catches up with routes that the app's router has gained or lost. */
  refresh(): void {
    const routes = this.#app.routes();
    if (routes !== this.#routes) this.#routesByPattern.clear();
    this.#routes = routes;
  }

  /** Whether the app's router has a route with this pattern. */
  has(pattern: Pattern): boolean {
    return this.#routesOf(pattern).length > 0;
  }

  /** Whether it takes only some values for this pattern. */
  isChoosy(pattern: Pattern): boolean {
    return this.#routesOf(pattern).some((route) => route.isChoosy);
  }

  /** The segments of its own pattern, if it matches fixed text only as that spells it. */
  spelling(pattern: Pattern): readonly string[] | undefined {
    return this.#app.isLiteral ? this.#routesOf(pattern)[0]?.segments : undefined;
  }

  /** The innermost of our routes that it renders for `path`, if any. */
  match(path: string): Match | undefined {
    for (const { route, segments, isText } of this.#app.shows(path)) {
      const found = this.#patternsOf(route)[0]?.match(segments, isText);
      if (found) return found;
    }
    return undefined;
  }

  #routesOf(pattern: Pattern): readonly AppRoute[] {
    const routes =
      this.#routesByPattern.get(pattern) ?? this.#routes.filter(({ segments }) => pattern.isSameAs(segments));
    this.#routesByPattern.set(pattern, routes);
    return routes;
  }

  /** Of patterns with one shape, the likeliest comes first: not named after another route, and with the same parameters. */
  #patternsOf(route: AppRoute): readonly Pattern[] {
    const distance = ({ name, segments }: Pattern): number =>
      2 * Number(name !== route.name && this.#routes.some((other) => other.name === name)) +
      Number(segments.join('/') !== route.segments.join('/'));
    const patterns =
      this.#patternsByRoute.get(route) ??
      this.#patterns.filter((each) => each.isSameAs(route.segments)).sort((a, b) => distance(a) - distance(b));
    this.#patternsByRoute.set(route, patterns);
    return patterns;
  }
}
