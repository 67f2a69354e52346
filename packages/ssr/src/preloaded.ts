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
export interface Parcel extends Pick<Preloaded, 'at' | 'input'> {
  readonly data: object;
  readonly failed: boolean;
}

/** The newest time that was made or seen here. A browser that preloads may have a clock behind the server's. */
let latest = 0;

export function pack(parcels: readonly Pick<Parcel, 'data' | 'failed'>[], input: unknown): Preloaded {
  // Not `Date.now()`, which Next.js refuses while it prerenders.
  latest = Math.max(performance.timeOrigin + performance.now(), latest + 0.001);
  return {
    planflow: 1,
    at: latest,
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
  if (preloaded.at > latest) latest = preloaded.at;
  if (preloaded.input !== textOfInput(input)) return undefined;
  try {
    const origin = { at: preloaded.at, input: preloaded.input };
    return preloaded.stores.map(({ data, failed }) => ({
      ...origin,
      data: fromTagged(JSON.parse(data)) as object,
      failed,
    }));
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
  const jsonOf = (value: unknown): unknown => (value as { toJSON?: () => unknown }).toJSON?.();
  return toText(canonical(toTagged(input, (value) => jsonOf(value) ?? { $: 'undefined' })));
}

/** Tagged JSON without what an input may lose on its way: the order of keys, undefined members, a missing prototype. */
function canonical(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(canonical);
  if (!isPlainObject(json)) return json;
  const isWrapped = json.$ === 'Dictionary' || json.$ === 'Object';
  const members = Object.entries(isWrapped ? (json.value as object) : json)
    .filter(([, member]) => !isPlainObject(member) || member.$ !== 'undefined')
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const object = Object.fromEntries(members.map(([key, member]) => [key, canonical(member)]));
  return isWrapped && '$' in object ? { $: 'Object', value: object } : object;
}

/** JSON text without the characters that could end a script or a line of one. */
function toText(json: unknown): string {
  return JSON.stringify(json).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
