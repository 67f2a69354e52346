import { parse } from 'regexparam';

type Segments<Path extends string> = Path extends `${infer Head}/${infer Rest}` ? Head | Segments<Rest> : Path;
type OptionalName<Segment> = Segment extends `:${infer Name}?` ? Name : never;
type RequiredName<Segment> = Segment extends `:${string}?` ? never : Segment extends `:${infer Name}` ? Name : never;

/** The parameters that a pattern names. */
export type RouteParams<Path extends string, Value = string> = {
  readonly [Name in RequiredName<Segments<Path>>]: Value;
} & {
  readonly [Name in OptionalName<Segments<Path>>]?: Value;
};

export type ParamValues = Readonly<Record<string, string | number | undefined>>;

const PARAMETER = /^:(\w+)(\??)$/;

/** One route's pattern, which builds paths and reads them back. */
export class Pattern {
  readonly #name: string;
  readonly #segments: string[];
  readonly #matcher: { keys: string[]; pattern: RegExp };

  constructor(name: string, source: string) {
    const segments = source.split('/').filter(Boolean);
    if (!source.startsWith('/') || segments.some((segment) => !PARAMETER.test(segment) && /^:|[*?#]/.test(segment))) {
      throw new Error(
        `The route "${name}" has the pattern "${source}". Start with "/", and use only text, :name and :name?.`,
      );
    }
    this.#name = name;
    this.#segments = segments.map((segment) => (PARAMETER.test(segment) ? segment : encodeURI(segment)));
    // regexparam puts fixed text into its expression as it is.
    const escape = (segment: string): string =>
      PARAMETER.test(segment) ? segment : segment.replace(/[.+$()]/g, '\\$&');
    this.#matcher = parse(`/${this.#segments.map(escape).join('/')}`);
  }

  get parameterCount(): number {
    return this.#matcher.keys.length;
  }

  /** With `disguise`, a value is spelled so that it cannot be taken for the fixed text of another route. */
  build(params: ParamValues, disguise: boolean): string {
    const segments = this.#segments.flatMap((segment) => {
      const [, key, optional] = PARAMETER.exec(segment) ?? [];
      if (!key) return segment;
      const value = Object.hasOwn(params, key) ? params[key] : undefined;
      if (value != null) return encode(String(value), disguise);
      if (optional) return [];
      throw new Error(`The route "${this.#name}" needs the parameter "${key}". Pass { ${key}: … }.`);
    });
    return `/${segments.join('/')}`;
  }

  /** The parameters in `path`, or `null` if it is not one of this pattern's. */
  match(path: string): Record<string, string> | null {
    const { keys, pattern } = this.#matcher;
    const found = pattern.exec(path);
    try {
      return (
        found && Object.fromEntries(keys.flatMap((key, i) => (found[i + 1] ? [[key, decode(found[i + 1]!)]] : [])))
      );
    } catch {
      return null; // A stray "%".
    }
  }
}

// A URL cannot have "", "." or ".." as a segment, even percent-encoded. Those get a "~" in front, and so does whatever
// would be mistaken for the result.
function encode(text: string, disguise: boolean): string {
  const encoded = encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD').replace(/^~*\.{0,2}$/, '~$&'));
  return disguise ? encoded.replace(/^[^%]/, (first) => `%${first.charCodeAt(0).toString(16).toUpperCase()}`) : encoded;
}

function decode(segment: string): string {
  return decodeURIComponent(segment).replace(/^~(~*\.{0,2})$/, '$1');
}
