import type { AppRouter } from './app-router.js';
import { type Match, type ParamValues, Pattern } from './pattern.js';
import { best } from './ranking.js';
import { decode, disguiseValue, isPlainly } from './text.js';

/** All of a router's patterns. It builds a path only if reading that path gives the same route and parameters. */
export class RouteTable {
  readonly #patterns: readonly Pattern[];
  readonly #app: AppRouter | undefined;

  constructor(routes: Readonly<Record<string, string>>, app: AppRouter | undefined) {
    this.#patterns = Object.entries(routes).map(([name, source]) => new Pattern(name, source));
    this.#app = app;
  }

  /** The route that `path` leads to. */
  match(path: string): Match | undefined {
    const own = this.#matchAlone(path);
    // A route that the app's router lacks is a finer distinction within one of its pages, which it cannot judge.
    if (!this.#app || (own && !this.#app.has(own.pattern))) return own;
    return this.#app.match(path, this.#patterns) ?? own;
  }

  /** The path that leads to a route with these parameters. Throws if there is none. */
  pathOf(name: string, params: ParamValues): string {
    const pattern = this.#patterns.find((each) => each.name === name);
    if (!pattern) {
      const names = this.#patterns.map((each) => each.name);
      throw new Error(`There is no route "${name}". Use one of: ${names.join(', ')}.`);
    }
    const values = pattern.valuesOf(params);
    const spelling = this.#app?.spelling?.(pattern);
    const leadsBack = (path: string): boolean => {
      const found = this.match(path);
      return found?.pattern === pattern && JSON.stringify(found.params) === JSON.stringify(values);
    };

    const plain = pattern.build(values, spelling);
    if (leadsBack(plain)) return plain;
    const disguised = pattern.build(values, spelling, disguiseValue);
    if (leadsBack(disguised)) return disguised;
    throw misled({ pattern, params: values }, plain, this.match(plain));
  }

  #matchAlone(path: string): Match | undefined {
    const [beforeSlash, ...segments] = path.replace(/\/$/, '').split('/');
    if (beforeSlash || decode(path) === undefined) return undefined;
    return best(this.#patterns.flatMap((pattern) => pattern.match(segments, isPlainly) ?? []));
  }
}

function misled(wanted: Match, path: string, found: Match | undefined): Error {
  const describe = ({ pattern, params }: Match): string => `"${pattern.name}" with ${JSON.stringify(params)}`;
  const remedy =
    found?.pattern === wanted.pattern
      ? 'Optional parameters fill from the left: pass the earlier ones too, or move this one to the query.'
      : 'Give the route fixed text that sets it apart, or move the value to the query.';
  return new Error(
    `No URL leads to the route ${describe(wanted)}: "${path}" leads to ${found ? describe(found) : 'no route'}. ${remedy}`,
  );
}
