import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';
import type { Assigned } from './setters.js';

/** How a value looked at one moment. Equal values look alike, and different ones do not. */
export type Image = { readonly value: unknown } & (
  | { readonly kind: 'text'; readonly text: string; readonly isWritable: boolean }
  | {
      readonly kind: 'Array' | 'Map' | 'Object';
      /** By index or key, as code. */
      readonly members: ReadonlyMap<string, Image>;
    }
);

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Arrays, maps and plain objects have members. All else is its printed form, which shows the `assigned` properties too. */
export function imageOf(value: unknown, assigned?: Assigned, parents = new Set<unknown>()): Image {
  if (typeof value !== 'object' || !value) {
    const isWritable = typeof value !== 'function' && typeof value !== 'symbol';
    return { value, kind: 'text', text: printPrimitive(value), isWritable };
  }
  if (parents.has(value)) return { value, kind: 'text', text: '[Circular]', isWritable: false };
  parents.add(value);
  const image = imageOfObject(value, assigned, (member) => imageOf(member, assigned, parents));
  parents.delete(value);
  return image;
}

/** An image as code. */
export function textOf(image: Image): string {
  if (image.kind === 'text') return image.text;
  const members = [...image.members];
  if (image.kind === 'Array') return `[${members.map(([, item]) => textOf(item)).join(', ')}]`;
  const entries = members.map(([key, item]) =>
    image.kind === 'Map' ? `[${key}, ${textOf(item)}]` : `${key}: ${textOf(item)}`,
  );
  const list = entries.sort().join(', ');
  if (image.kind === 'Map') return `new Map([${list}])`;
  return list ? `{ ${list} }` : '{}';
}

/** A line to paste into a test, with `image` in it. A value that only has an identity cannot be written: that gives a comment. */
export function statement(image: Image, around: (code: string) => string): string {
  const text = cut(textOf(image));
  return isWritable(image) ? around(text) : `// ${around('…')} with your own value for ${text}`;
}

function isWritable(image: Image): boolean {
  if (image.kind === 'text') return image.isWritable;
  const keys = image.kind === 'Map' ? [...(image.value as Map<unknown, unknown>).keys()] : [];
  return [...image.members.values(), ...keys.map((key) => imageOf(key))].every(isWritable);
}

/** A value as code. */
export function print(value: unknown): string {
  return textOf(imageOf(value));
}

/** `print`, cut to fit a line of a message. */
export function brief(value: unknown): string {
  return cut(print(value));
}

export function cut(text: string): string {
  return text.length > 160 ? `${text.slice(0, 160)}…` : text;
}

/** A property's name as it stands in an object literal. */
export function printKey(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}

function printPrimitive(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return identify(value, 'function');
  return Object.is(value, -0) ? '-0' : String(value);
}

function imageOfObject(value: object, assigned: Assigned | undefined, inner: (member: unknown) => Image): Image {
  const text = (text: string, isWritable = true): Image => ({ value, kind: 'text', text, isWritable });
  const code = (member: unknown): string => textOf(inner(member));
  const fields = (entries: [string, unknown][]): Image => ({
    value,
    kind: 'Object',
    members: new Map(entries.map(([key, item]) => [printKey(key), inner(item)])),
  });

  if (Array.isArray(value)) {
    return { value, kind: 'Array', members: new Map(Array.from(value, (item, index) => [`${index}`, inner(item)])) };
  }
  const tag = tagOf(value);
  if (tag === 'Map') {
    const entries = [...(value as Map<unknown, unknown>)];
    // Keys that print alike are told apart by their order.
    const keys = distinct(entries.map(([key]) => code(key)));
    return { value, kind: 'Map', members: new Map(entries.map(([, item], index) => [keys[index]!, inner(item)])) };
  }
  if (isPlainObject(value)) return fields(Object.entries(value));
  if (tag === 'Set') {
    const members = [...(value as Set<unknown>)].map(inner);
    return text(`new Set([${members.map(textOf).sort().join(', ')}])`, members.every(isWritable));
  }
  if (tag === 'Date') return text(`new Date(${code((value as Date).toJSON())})`);
  if (tag === 'RegExp') return text(String(value));
  if (tag === 'URL' || tag === 'URLSearchParams') return text(`new ${tag}(${code(String(value))})`);
  if (ArrayBuffer.isView(value) && tag !== 'DataView' && value.byteLength) {
    return text(`new ${tag}([${Array.from(value as Uint8Array, printPrimitive).join(', ')}])`);
  }

  const name = value.constructor?.name ?? tag;
  const own = Object.entries(tag === 'Error' ? { ...value, message: (value as Error).message } : value);
  const set = [...(assigned?.get(Object.getPrototypeOf(value)) ?? [])];
  const shown = [...own, ...set.map((key): [string, unknown] => [key, Reflect.get(value, key)])];
  const body = fields(shown);
  if (own.length) return text(`${name} ${textOf(body)}`, isWritable(body));
  return text(identify(value, name) + (shown.length ? ` ${textOf(body)}` : ''), false);
}

/** The texts, with each repeat numbered. */
export function distinct(texts: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return texts.map((text) => {
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    return count > 1 ? `${text} /* ${count} */` : text;
  });
}

/** What has no public field equals only itself. */
function identify(value: object, name: string): string {
  if (!identities.has(value)) identities.set(value, ++identityCount);
  return `[${name} #${identities.get(value)}]`;
}
