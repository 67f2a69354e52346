import type { RouterHistory } from './history.js';
import type { IsText } from './pattern.js';

/** A route of the router that renders the app. */
export interface AppRoute {
  /** Its whole pattern, with the segments of its parents. */
  readonly segments: readonly string[];
  readonly name?: unknown;
  /** Whether it takes only some values, as `/:id(\d+)` does. */
  readonly isChoosy?: boolean;
}

/** A route that is rendered for a path, and how that path is to be read for it. */
export interface Shown {
  readonly route: AppRoute;
  readonly segments: readonly string[];
  readonly isText: IsText;
}

/** What the router that renders the app knows of its own routes. Routers rank and decode differently, so it has the say. */
export interface AppRouter {
  /** Its routes. The array is the same one for as long as they are. */
  routes(): readonly AppRoute[];
  /** The route that it renders for `path`, and then those around it. */
  shows(path: string): readonly Shown[];
  /** Whether it matches fixed text only as its own patterns spell it. */
  readonly isLiteral?: boolean;
}

// A registered symbol survives a spread of the history, and a second copy of this package.
const APP_ROUTER = Symbol.for('planflow.appRouter');

/** Attaches the app's router to a history, outside of the public port. */
export function withAppRouter(history: RouterHistory, app: AppRouter): RouterHistory {
  return Object.assign(history, { [APP_ROUTER]: app });
}

/** What `withAppRouter` has attached. */
export function appRouterOf(history: RouterHistory): AppRouter | undefined {
  return (history as { [APP_ROUTER]?: AppRouter })[APP_ROUTER];
}
