import type { RouterHistory } from './history.js';
import type { Match, Pattern } from './pattern.js';

/** What the router that renders the app knows of its own routes. Routers rank and decode differently, so it has the say. */
export interface AppRouter {
  /** Whether it has a route with this pattern. */
  has(pattern: Pattern): boolean;
  /** The one of `patterns` that it renders for `path`, if any. */
  match(path: string, patterns: readonly Pattern[]): Match | undefined;
  /** The segments of its own pattern, if it matches fixed text only as that spells it. */
  spelling?(pattern: Pattern): readonly string[] | undefined;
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
