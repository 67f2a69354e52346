import { derive, type ObservableValue } from 'planflow';
import { Observable } from 'rxjs';
import { pulledValue } from '../../core/src/internal.js';
import { appRouterOf } from './app-router.js';
import type { RouterHistory } from './history.js';
import type { ParamValues, RouteParams } from './pattern.js';
import { RouteTable } from './table.js';

type Patterns = Readonly<Record<string, string>>;

/** A matched route. Test its `name`, and its `params` have the right type. */
export type Route<Routes extends Patterns> = {
  [Name in keyof Routes]: {
    readonly name: Name;
    readonly params: RouteParams<Routes[Name]>;
    readonly query: Readonly<Partial<Record<string, string>>>;
  };
}[keyof Routes];

/** Takes a route's name, its parameters if it has any, and a query. */
type ByName<Routes extends Patterns, Result> = <Name extends keyof Routes & string>(
  name: Name,
  ...rest: object extends RouteParams<Routes[Name]>
    ? [params?: RouteParams<Routes[Name], string | number>, query?: ParamValues]
    : [params: RouteParams<Routes[Name], string | number>, query?: ParamValues]
) => Result;

/** Navigation by name, with typed parameters. `push` and `replace` throw if no URL would lead back to them. */
export interface Router<Routes extends Patterns> {
  /** The route that the history has committed, or `null` if its URL matches none. */
  readonly current: ObservableValue<Route<Routes> | null>;
  /** Goes to a route, as a new history entry. */
  readonly push: ByName<Routes, void>;
  /** Goes to a route, in place of the current entry. */
  readonly replace: ByName<Routes, void>;
  /** Goes back one entry. */
  readonly back: () => void;
  /** What a link to a route needs in its `href`. It throws as `push` does, but only warns if a value's text is to blame. */
  readonly href: ByName<Routes, string>;
}

/** Creates a router from named patterns, such as `{ product: '/products/:id' }`, over any history. */
export function createRouter<const Routes extends Patterns>(routes: Routes, history: RouterHistory): Router<Routes> {
  if (!history?.listen) {
    throw new Error('createRouter needs a history. Pass one such as browserHistory() or memoryHistory().');
  }
  const table = new RouteTable(routes, appRouterOf(history));

  function match(url: string | null): Route<Routes> | null {
    if (url === null) return null;
    const [, path = '', search] = /^([^?#]*)([^#]*)/.exec(url)!;
    const found = table.match(path);
    if (!found) return null;
    const query = Object.fromEntries(new URLSearchParams(search));
    return { name: found.pattern.name, params: found.params, query } as Route<Routes>;
  }

  function urlOf(name: string, params: ParamValues = {}, query: ParamValues = {}): string {
    const { path, fault } = table.build(name, params);
    if (fault) throw new Error(fault);
    return withQuery(path, query);
  }

  // Links are made during a render, from text that users chose. One such text must not take the page down.
  const warned = new Set<string>();
  function linkOf(name: string, params: ParamValues = {}, query: ParamValues = {}): string {
    const { path, fault, isInText } = table.build(name, params);
    if (fault && !isInText) throw new Error(fault);
    if (fault && !warned.has(name)) {
      warned.add(name);
      console.warn(fault);
    }
    return withQuery(path, query);
  }

  const changes = new Observable<string | null>((subscriber) => history.listen(() => subscriber.next(history.url())));
  const url = pulledValue(() => history.url(), changes);

  return {
    current: derive(url, match),
    push: (name, ...rest) => history.push(urlOf(name, ...(rest as ParamValues[]))),
    replace: (name, ...rest) => history.replace(urlOf(name, ...(rest as ParamValues[]))),
    href: (name, ...rest) => history.href(linkOf(name, ...(rest as ParamValues[]))),
    back: () => history.back(),
  };
}

function withQuery(path: string, query: ParamValues): string {
  const pairs = Object.entries(query).flatMap(([key, value]) => (value == null ? [] : [[key, String(value)]]));
  return pairs.length ? `${path}?${new URLSearchParams(pairs)}` : path;
}
