import { fromEvent, merge, type Observable, Subject } from 'rxjs';
import type { RouterHistory } from './history.js';

/** A history in memory, for tests and servers. */
export function memoryHistory(url = '/'): RouterHistory {
  const entries = [url];
  const changes = new Subject<void>();
  const change = (kept: number, ...added: string[]): void => {
    entries.splice(kept, Infinity, ...added);
    changes.next();
  };
  return {
    url: () => entries.at(-1)!,
    listen: listenTo(changes),
    push: (next) => change(entries.length, next),
    replace: (next) => change(entries.length - 1, next),
    back: () => change(Math.max(entries.length - 1, 1)),
    href: (target) => target,
  };
}

/** The address bar's path and query, for an app with no other router. `base` is the folder that the app is served from. */
export function browserHistory(base = ''): RouterHistory {
  const prefix = withoutSlashAtEnd(base.replace(/^\/?/, '/'));
  return windowHistory(
    () => withoutBase(location.pathname, location.search, encodeURI(decodeURI(prefix))),
    (url) => prefix + url,
  );
}

/** The part of the address after `#`, which needs no help from the server. */
export function hashHistory(): RouterHistory {
  return windowHistory(
    () => location.hash.slice(1) || '/',
    (url) => `#${url}`,
  );
}

/** The app's own part of a URL, or `null` if the path is not below `base`. */
export function withoutBase(pathname: string, search: string, base: string): string | null {
  const prefix = withoutSlashAtEnd(base);
  const isBelow = `${pathname}/`.toLowerCase().startsWith(`${prefix}/`.toLowerCase());
  return isBelow ? (pathname.slice(prefix.length) || '/') + search : null;
}

/** A link is relative to the page's `<base href>`, if there is one. Where that would misdirect it, it is given in full. */
export function despiteBaseElement(link: string): string {
  // An `about:` page, such as a frame with `srcdoc`, has no address that a link could be relative to.
  if (typeof document === 'undefined' || !document.querySelector('base[href]') || location.protocol === 'about:') {
    return link;
  }
  const { href } = new URL(link, location.href);
  return new URL(link, document.baseURI).href === href ? link : href;
}

function withoutSlashAtEnd(path: string): string {
  return path.replace(/\/$/, '');
}

/** The browser has no event for `pushState`, so each history announces its own to all the others. */
const CHANGED = 'planflow:navigated';

function windowHistory(url: RouterHistory['url'], href: RouterHistory['href']): RouterHistory {
  if (typeof window === 'undefined') {
    throw new Error('This history needs a browser. On a server, use memoryHistory(url).');
  }
  const go = (method: 'pushState' | 'replaceState') => (next: string) => {
    history[method](null, '', new URL(href(next), location.href));
    dispatchEvent(new Event(CHANGED));
  };
  return {
    url,
    href: (target) => despiteBaseElement(href(target)),
    listen: listenTo(merge(...['popstate', 'hashchange', CHANGED].map((type) => fromEvent(window, type)))),
    push: go('pushState'),
    replace: go('replaceState'),
    back: () => history.back(),
  };
}

function listenTo(changes: Observable<unknown>): RouterHistory['listen'] {
  return (onChange) => {
    const subscription = changes.subscribe(() => onChange());
    return () => subscription.unsubscribe();
  };
}
