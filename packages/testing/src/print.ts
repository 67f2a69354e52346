import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** A value as code. Equal values print alike, and different ones differently, so the text also serves to compare. */
export function print(value: unknown, parents: readonly unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return identify(value, 'function');
  if (typeof value !== 'object' || !value) return Object.is(value, -0) ? '-0' : String(value);
  if (parents.includes(value)) return '[Circular]';

  const inner = (member: unknown): string => print(member, [...parents, value]);
  if (Array.isArray(value)) return `[${Array.from(value, inner).join(', ')}]`;
  const tag = tagOf(value);
  if (tag === 'Date') return `new Date(${inner((value as Date).toJSON())})`;
  if (tag === 'Map' || tag === 'Set') {
    return `new ${tag}([${[...(value as Set<unknown>)].map(inner).sort().join(', ')}])`;
  }

  const entries = Object.entries(tag === 'Error' ? { ...value, message: (value as Error).message } : value);
  const members = entries.map(([key, member]) => `${isIdentifier(key) ? key : inner(key)}: ${inner(member)}`);
  const body = members.length ? `{ ${members.sort().join(', ')} }` : '{}';
  if (isPlainObject(value)) return body;
  const name = value.constructor?.name ?? tag;
  if (tag === 'RegExp') return String(value);
  if (tag === 'URL') return `new URL(${inner(String(value))})`;
  return members.length ? `${name} ${body}` : identify(value, name);
}

/** `print`, cut to fit a line of a message. */
export function brief(value: unknown): string {
  const text = print(value);
  return text.length > 160 ? `${text.slice(0, 160)}…` : text;
}

export function isIdentifier(key: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(key);
}

/** What shows nothing of its inside equals only itself. */
function identify(value: object, name: string): string {
  if (!identities.has(value)) identities.set(value, ++identityCount);
  return `[${name} #${identities.get(value)}]`;
}
