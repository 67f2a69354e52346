// JSON for values that JSON lacks: each becomes `{ "$": kind, "value": … }`. Stored data is in this form, so what is
// written here has to stay readable for good.
import { isPlainObject, pathOf, tagOf } from './plain.js';

/** Decides what becomes of a value that would not come back as it is. */
export type Unsupported = (value: unknown, what: string, path: string) => unknown;

/** A copy of `root` that JSON can hold. */
export function toTagged(root: unknown, unsupported: Unsupported): unknown {
  // Every save walks all of its data, so the way to a value is a stack, and becomes text only for `unsupported`.
  const parents: unknown[] = [];
  const steps: (string | number)[] = [];
  const replace = (value: unknown, what: string): unknown => unsupported(value, what, pathOf(steps));

  function visit(value: unknown): unknown {
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'bigint') return { $: 'BigInt', value: String(value) };
    if (Object.is(value, -0)) return { $: 'Number', value: '-0' };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'Number', value: String(value) };
    if (typeof value === 'function' || typeof value === 'symbol') return replace(value, `a ${typeof value}`);
    if (typeof value !== 'object' || !value) return value;
    if (parents.includes(value)) return replace(value, 'a circular reference');
    if (Object.getOwnPropertySymbols(value).length) return replace(value, 'an object with a symbol key');
    parents.push(value);
    const tagged = isPlainObject(value) ? visitPlain(value) : visitInstance(value);
    parents.pop();
    return tagged;
  }

  function visitMember(member: unknown, step: string | number): unknown {
    steps.push(step);
    const tagged = visit(member);
    steps.pop();
    return tagged;
  }

  function visitPlain(value: Record<string, unknown>): unknown {
    const members = { ...value };
    for (const key in members) {
      const member = members[key];
      if (!isJsonLeaf(member) && Object.hasOwn(members, key)) members[key] = visitMember(member, key);
    }
    if (!Object.getPrototypeOf(value)) return { $: 'Dictionary', value: members };
    return '$' in members ? { $: 'Object', value: members } : members;
  }

  function visitInstance(value: object): unknown {
    const kind = value.constructor.name;
    if (kind !== tagOf(value) || !['Array', 'Date', 'Map', 'Set'].includes(kind)) {
      return replace(value, `an instance of ${kind}`);
    }
    if (Array.isArray(value)) {
      return hasOnlyItems(value) ? value.map(visitMember) : replace(value, 'an Array with holes or extra properties');
    }
    if (Object.keys(value).length) return replace(value, `a ${kind} with extra properties`);
    return {
      $: kind,
      value: kind === 'Date' ? (value as Date).toJSON() : [...(value as Set<unknown>)].map(visitMember),
    };
  }

  return visit(root);
}

function isJsonLeaf(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === 'string' || typeof value === 'boolean';
}

// It counts values, since listing the keys would make a string of each index.
function hasOnlyItems(list: unknown[]): boolean {
  for (let i = 0; i < list.length; i++) if (!(i in list)) return false;
  return Object.values(list).length === list.length;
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
