// The form in which state travels from a server to a browser.
import { describe } from '../../core/src/internal.js';
import { isPlainObject } from '../../shared/src/data/plain.js';
import { fromTagged, toTagged } from '../../shared/src/data/tagged-json.js';

/** What `preload` gives and `useModule` takes: plain JSON data, which is safe inside a `<script>` as it is. */
export interface Preloaded {
  /** The version of this form. */
  readonly planflow: 1;
  /** When it was made, which tells a refresh from a copy. */
  readonly at: number;
  /** The input that it was made for. */
  readonly input: string;
  /** One for each `transfer`: its fields as tagged JSON text, and whether its load has to run again. */
  readonly stores: readonly { readonly data: string; readonly failed: boolean }[];
}

/** What one `transfer` sends. */
export interface Parcel {
  readonly data: object;
  readonly failed: boolean;
}

export function pack(parcels: readonly Parcel[], input: unknown): Preloaded {
  return {
    planflow: 1,
    // Not `Date.now()`, which Next.js refuses while it prerenders.
    at: performance.timeOrigin + performance.now(),
    input: textOfInput(input),
    stores: parcels.map(({ data, failed }) => ({ data: toText(toTagged(data, refuse)), failed })),
  };
}

/** The parcels in `preloaded`, or `undefined` if it was made for another input. */
export function unpack(preloaded: unknown, input: unknown): Parcel[] | undefined {
  if (!isPreloaded(preloaded)) {
    const isPromise = typeof (preloaded as Partial<Promise<unknown>>).then === 'function';
    throw broken(isPromise ? 'it is a promise, so await it or unwrap it with use()' : `it is ${describe(preloaded)}`);
  }
  if (preloaded.input !== textOfInput(input)) return undefined;
  try {
    return preloaded.stores.map(({ data, failed }) => ({ data: fromTagged(JSON.parse(data)) as object, failed }));
  } catch (cause) {
    throw broken('its data cannot be read', cause);
  }
}

export function broken(reason: string, cause?: unknown): Error {
  return new Error(`useModule got a broken Preloaded: ${reason}. Pass what preload gave for this module, unchanged.`, {
    cause,
  });
}

function isPreloaded(value: unknown): value is Preloaded {
  if (!isPlainObject(value) || value.planflow !== 1 || typeof value.input !== 'string') return false;
  const isStore = (store: unknown): boolean =>
    isPlainObject(store) && typeof store.data === 'string' && typeof store.failed === 'boolean';
  return Array.isArray(value.stores) && value.stores.every(isStore);
}

function refuse(_: unknown, what: string, path: string): never {
  throw new Error(
    `preload cannot send ${path.replace('data.', '')}, which is ${what}. Keep plain data there, or do not list the field.`,
  );
}

/** The same text for the same data. A function or an instance is never the same on both sides, so only its JSON counts. */
function textOfInput(input: unknown): string {
  const tagged = toTagged(input, (value) => (value as { toJSON?: () => unknown }).toJSON?.() ?? null);
  const sorted = (object: object): object =>
    Object.fromEntries(Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1)));
  return toText(tagged, (_, value) => (isPlainObject(value) ? sorted(value) : value));
}

/** JSON text without the characters that could end a script or a line of one. */
function toText(json: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  return JSON.stringify(json, replacer).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
