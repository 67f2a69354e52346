import type { AppRouter } from './app-router.js';
import { AppTable } from './app-table.js';
import { type IsText, type Match, type ParamValues, Pattern } from './pattern.js';
import { best, takesValueForText } from './ranking.js';
import { decode, disguiseValue, isAlike, isPlainly } from './text.js';

/** The path for a route and its parameters. */
export interface Built {
  readonly path: string;
  /** Why the path leads elsewhere, if no spelling of it leads back. */
  readonly fault?: string;
  /** Whether the fault lies in the text of a value, rather than in the patterns or in which parameters were passed. */
  readonly isInText?: boolean;
}

/** All of a router's patterns. It reads each path that it builds, to see that it gives the same route and parameters. */
export class RouteTable {
  readonly #byName: ReadonlyMap<string, Pattern>;
  readonly #patterns: readonly Pattern[];
  readonly #app: AppTable | undefined;

  constructor(routes: Readonly<Record<string, string>>, app: AppRouter | undefined) {
    this.#patterns = Object.entries(routes).map(([name, source]) => new Pattern(name, source));
    this.#byName = new Map(this.#patterns.map((pattern) => [pattern.name, pattern]));
    this.#app = app && new AppTable(app, this.#patterns);
  }

  /** The route that `path` leads to. */
  match(path: string): Match | undefined {
    this.#app?.refresh();
    return this.#match(path);
  }

  /** The path that leads to a route with these parameters, or else the plain one and its fault. */
  build(name: string, params: ParamValues): Built {
    const pattern = this.#byName.get(name);
    if (!pattern) throw new Error(`There is no route "${name}". Use one of: ${[...this.#byName.keys()].join(', ')}.`);
    const wanted = { pattern, params: pattern.valuesOf(params) };
    const isWanted = (found: Match | undefined): boolean =>
      found?.pattern === pattern && JSON.stringify(found.params) === JSON.stringify(wanted.params);
    this.#app?.refresh();
    const spelling = this.#app?.spelling(pattern);

    const path = pattern.build(wanted.params, spelling);
    const found = this.#match(path);
    if (isWanted(found)) return { path };
    const disguised = pattern.build(wanted.params, spelling, disguiseValue);
    if (isWanted(this.#match(disguised))) return { path: disguised };
    return { path, fault: misled(wanted, path, found), isInText: this.#isInText(wanted, found) };
  }

  #match(path: string): Match | undefined {
    const app = this.#app;
    const own = best(this.#fitting(path, isPlainly));
    if (!app) return own;
    // A route that the app's router lacks is a finer distinction within one of its pages, which it cannot judge.
    const isLacking = ({ pattern }: Match): boolean => !app.has(pattern);
    if (own && isLacking(own)) {
      // That holds unless the app's router reads one of the values as the fixed text of another page.
      const shown = Object.keys(own.params).length ? app.match(path) : undefined;
      return shown && takesValueForText(shown, own) && !takesValueForText(own, shown) ? shown : own;
    }
    const isText: IsText = (segment, text) => isAlike(decodeURIComponent(segment), text);
    return app.match(path) ?? best(this.#fitting(path, isText).filter(isLacking));
  }

  #fitting(path: string, isText: IsText): Match[] {
    const [beforeSlash, ...segments] = path.replace(/\/$/, '').split('/');
    if (beforeSlash || decode(path) === undefined) return [];
    const lead = decode(segments[0] ?? '')?.toLowerCase();
    return this.#patterns
      .filter((pattern) => pattern.lead === undefined || pattern.lead === lead)
      .flatMap((pattern) => pattern.match(segments, isText) ?? []);
  }

  #isInText(wanted: Match, found: Match | undefined): boolean {
    if (found?.pattern === wanted.pattern || !Object.keys(wanted.params).length) return false;
    if (!found || takesValueForText(found, wanted)) return true;
    // The app's router may have refused the value, or have kept it for a page that has no route here.
    const app = this.#app;
    return !!app && (app.isChoosy(wanted.pattern) || app.isChoosy(found.pattern) || !app.has(found.pattern));
  }
}

function misled(wanted: Match, path: string, found: Match | undefined): string {
  const describe = ({ pattern, params }: Match): string => `"${pattern.name}" with ${JSON.stringify(params)}`;
  const remedy =
    found?.pattern === wanted.pattern
      ? 'Optional parameters fill from the left: pass the earlier ones too, or move this one to the query.'
      : 'Give the route fixed text that sets it apart, or move the value to the query.';
  return `No URL leads to the route ${describe(wanted)}: "${path}" leads to ${found ? describe(found) : 'no route'}. ${remedy}`;
}
