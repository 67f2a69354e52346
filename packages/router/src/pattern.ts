import { decodeValue, encodeValue, isEncoding, wellFormed } from './text.js';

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

/** Whether `segment` of a URL stands for `text`, the fixed text at `index` in a pattern. */
export type IsText = (segment: string, text: string, index: number) => boolean;

/** A pattern that fits a URL, and what the URL holds for its parameters. */
export interface Match {
  readonly pattern: Pattern;
  readonly params: Readonly<Record<string, string>>;
}

const PARAMETER = /^:(\w+)(\??)$/;

export const isParameter = (segment: string): boolean => PARAMETER.test(segment);
export const isOptional = (segment: string): boolean => isParameter(segment) && segment.endsWith('?');
export const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);

/** One route's pattern, which builds paths and reads them back. */
export class Pattern {
  readonly name: string;
  readonly source: string;
  readonly segments: readonly string[];
  /** The fixed text that it starts with, in lower case. That rules out most of a table at a glance. */
  readonly lead: string | undefined;
  /** The name of the parameter in each segment, or `undefined` for fixed text. */
  readonly #keys: readonly (string | undefined)[];

  constructor(name: string, source: string) {
    const segments = segmentsOf(source);
    if (!source.startsWith('/') || segments.some((segment) => !isParameter(segment) && /^:|[*?#]/.test(segment))) {
      throw new Error(
        `The route "${name}" has the pattern "${source}". Start with "/", and use only text, :name and :name?.`,
      );
    }
    this.name = name;
    this.source = source;
    this.segments = segments;
    this.#keys = segments.map((segment) => PARAMETER.exec(segment)?.[1]);
    this.lead = this.#keys[0] ? undefined : segments[0]?.toLowerCase();
  }

  get parameterCount(): number {
    return this.#keys.filter(Boolean).length;
  }

  /** Whether another router's pattern is this one, but for the names of parameters and the encoding of text. */
  isSameAs(segments: readonly string[]): boolean {
    return (
      segments.length === this.segments.length &&
      this.segments.every((own, index) => {
        const other = segments[index]!;
        if (!this.#keys[index]) return isEncoding(other, own);
        return /^:[\w-]+\??$/.test(other) && other.endsWith('?') === own.endsWith('?');
      })
    );
  }

  /** Those of `params` that this pattern names, as a URL would give them back. */
  valuesOf(params: ParamValues): Record<string, string> {
    const values = this.#keys.flatMap((key, index) => {
      if (!key) return [];
      const value = Object.hasOwn(params, key) ? params[key] : undefined;
      if (value != null) return [[key, wellFormed(String(value))]];
      if (isOptional(this.segments[index]!)) return [];
      throw new Error(`The route "${this.name}" needs the parameter "${key}". Pass { ${key}: … }.`);
    });
    return Object.fromEntries(values);
  }

  /** The path for `values`. `spelling` has the segments of a pattern whose fixed text is to be used as it is. */
  build(values: Match['params'], spelling: readonly string[] | undefined, encode = encodeValue): string {
    const segments = this.#keys.flatMap((key, index) => {
      if (!key) return spelling?.[index] ?? encodeURI(this.segments[index]!);
      return Object.hasOwn(values, key) ? encode(values[key]!) : [];
    });
    return `/${segments.join('/')}`;
  }

  /** Reads the segments of a path, or gives `undefined` if they do not fit. Optional parameters fill from the left. */
  match(path: readonly string[], isText: IsText): Match | undefined {
    const read = (index: number, at: number): [string, string][] | undefined => {
      if (path.length - at > this.segments.length - index) return undefined;
      const own = this.segments[index];
      if (own === undefined) return [];
      const key = this.#keys[index];
      const segment = path[at];
      if (!key) return segment && isText(segment, own, index) ? read(index + 1, at + 1) : undefined;
      const rest = segment && read(index + 1, at + 1);
      if (rest) return [[key, decodeValue(segment)], ...rest];
      return isOptional(own) ? read(index + 1, at) : undefined;
    };
    const entries = read(0, 0);
    return entries && { pattern: this, params: Object.fromEntries(entries) };
  }
}
