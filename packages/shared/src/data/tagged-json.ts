// JSON for values that JSON lacks: each becomes `{ "$": kind, "value": … }`. Stored data is in this form, so what is
// written here has to stay readable for good.
import { isPlainObject, tagOf } from './plain.js';

/** Decides what becomes of a value that would not come back as it is. */
export type Unsupported = (value: unknown, what: string, path: string) => unknown;

export function toTagged(root: unknown, unsupported: Unsupported): unknown {
  const parents = new Set<unknown>();

  function visit(value: unknown, path: string): unknown {
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'bigint') return { $: 'BigInt', value: String(value) };
    if (Object.is(value, -0)) return { $: 'Number', value: '-0' };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'Number', value: String(value) };
    if (typeof value === 'function' || typeof value === 'symbol') return unsupported(value, `a ${typeof value}`, path);
    if (typeof value !== 'object' || !value) return value;
    if (parents.has(value)) return unsupported(value, 'a circular reference', path);
    parents.add(value);
    const tagged = visitObject(value, path);
    parents.delete(value);
    return tagged;
  }

  function visitObject(value: object, path: string): unknown {
    const items = (list: Iterable<unknown>): unknown[] => Array.from(list, (item, i) => visit(item, `${path}[${i}]`));
    if (Object.getOwnPropertySymbols(value).length) return unsupported(value, 'an object with a symbol key', path);
    if (isPlainObject(value)) {
      const members = Object.fromEntries(
        Object.entries(value).map(([key, item]) => [key, visit(item, `${path}.${key}`)]),
      );
      if (!Object.getPrototypeOf(value)) return { $: 'Dictionary', value: members };
      return '$' in members ? { $: 'Object', value: members } : members;
    }
    const kind = value.constructor.name;
    if (kind !== tagOf(value) || !['Array', 'Date', 'Map', 'Set'].includes(kind)) {
      return unsupported(value, `an instance of ${kind}`, path);
    }
    const keys = Object.keys(value);
    if (keys.length !== (Array.isArray(value) ? value.length : 0) || keys.some((key, i) => key !== String(i))) {
      return unsupported(
        value,
        `${kind === 'Array' ? 'an Array with holes or' : `a ${kind} with`} extra properties`,
        path,
      );
    }
    if (kind === 'Date') return { $: kind, value: (value as Date).toJSON() };
    return kind === 'Array' ? items(value as unknown[]) : { $: kind, value: items(value as Set<unknown>) };
  }

  return visit(root, 'data');
}

/** The reverse of `toTagged`. `revive` gets the tags that an `Unsupported` made, and by default refuses them. */
export function fromTagged(json: unknown, revive: (tagged: Record<string, unknown>) => unknown = refuse): unknown {
  const visit = (item: unknown): unknown => fromTagged(item, revive);
  const members = (object: object): object =>
    Object.fromEntries(Object.entries(object).map(([key, item]) => [key, visit(item)]));

  if (Array.isArray(json)) return json.map(visit);
  if (!isPlainObject(json)) return json;
  if (!('$' in json)) return members(json);

  const { $: kind, value } = json;
  if (kind === 'undefined') return undefined;
  if (kind === 'BigInt' && isText(value, /^-?\d+$/)) return BigInt(value);
  if (kind === 'Number' && isText(value, /^(NaN|-0|-?Infinity)$/)) return Number(value);
  if (kind === 'Date' && value === null) return new Date(NaN);
  if (kind === 'Date' && new Date(value as string).toJSON() === value) return new Date(value as string);
  if (kind === 'Set' && Array.isArray(value)) return new Set(value.map(visit));
  if (kind === 'Map' && Array.isArray(value) && value.every(isPair)) {
    return new Map(value.map(visit) as [unknown, unknown][]);
  }
  if (kind === 'Object' && isPlainObject(value)) return members(value);
  if (kind === 'Dictionary' && isPlainObject(value)) return Object.setPrototypeOf(members(value), null);
  return revive(json);
}

function isText(value: unknown, pattern: RegExp): value is string {
  return typeof value === 'string' && pattern.test(value);
}

function isPair(entry: unknown): boolean {
  return Array.isArray(entry) && entry.length === 2;
}

function refuse(tagged: Record<string, unknown>): never {
  throw new Error(`${JSON.stringify(tagged).slice(0, 80)} is no value of this format`);
}
