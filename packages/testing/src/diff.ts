import { fieldsOf, isCollection } from '../../core/src/internal.js';
import { align } from './align.js';
import { cut, distinct, type Image, imageOf, print, printKey, statement, textOf } from './print.js';

/** One field that differs. `path` holds accessors, such as `.rows`, `[0]` and `.get("a")`. */
export interface Difference {
  readonly path: readonly string[];
  /** Missing where that side has no such field. */
  readonly expected?: Image | undefined;
  readonly actual?: Image | undefined;
  /** For an item that comes or goes and shifts the rest. `path` then leads to the list. */
  readonly item?: { readonly index: number; readonly key: string | undefined };
}

/** The key functions of a store's collections, by their path in a snapshot. */
export type RowKeys = ReadonlyMap<string, (row: unknown) => unknown>;

type Container = Exclude<Image, { kind: 'text' }>;

export function rowKeysOf(store: object): RowKeys {
  return new Map(
    fieldsOf(store).flatMap(({ path, field }) =>
      isCollection(field) ? [[path.map((name) => accessor('Object', printKey(name))).join(''), field.keyOf]] : [],
    ),
  );
}

/** The fields in which two values differ. */
export function diff(expected: unknown, actual: unknown, keys?: RowKeys): Difference[] {
  return diffImages(imageOf(expected), imageOf(actual), keys);
}

/** Compares lists index by index. With `keys`, it follows items that have shifted: rows by key, and others by value. */
export function diffImages(
  expected: Image | undefined,
  actual: Image | undefined,
  keys?: RowKeys,
  path: readonly string[] = [],
): Difference[] {
  if (!expected || !actual || expected.kind !== actual.kind) return [{ path, expected, actual }];
  if (expected.kind === 'text' || actual.kind === 'text') {
    return textOf(expected) === textOf(actual) ? [] : [{ path, expected, actual }];
  }
  const differences = [...new Set([...expected.members.keys(), ...actual.members.keys()])].flatMap((key) =>
    diffImages(expected.members.get(key), actual.members.get(key), keys, [...path, accessor(expected.kind, key)]),
  );
  if (!keys || expected.kind !== 'Array' || !differences.length) return differences;
  const shifts = diffItems(expected, actual, keys, path);
  return keys.has(path.join('')) || shifts.length < differences.length ? shifts : differences;
}

export function describeDifferences(root: string, differences: readonly Difference[]): string[] {
  return differences.map(({ path, expected, actual, item }) => {
    const place = item ? `[${item.index}]${item.key ? ` (key ${cut(item.key)})` : ''}` : '';
    return `${root}${path.join('')}${place}: expected ${side(expected)}, got ${side(actual)}`;
  });
}

/** The statements that would turn the expected value into the actual one. */
export function describeFixes(root: string, differences: readonly Difference[]): string[] {
  return differences.map(({ path, actual, item }) => {
    const [whole, owner, last = ''] = [root + path.join(''), root + path.slice(0, -1).join(''), path.at(-1)];
    const mapKey = /^\.get\((.*)\)$/s.exec(last)?.[1];
    if (actual) {
      return statement(actual, (code) => {
        if (item) return `${whole}.splice(${item.index}, 0, ${code});`;
        return mapKey ? `${owner}.set(${mapKey}, ${code});` : `${whole} = ${code};`;
      });
    }
    if (item) return `${whole}.splice(${item.index}, 1);`;
    if (mapKey) return `${owner}.delete(${mapKey});`;
    return isIndex(last) ? `${owner}.pop();` : `delete ${owner}${last};`;
  });
}

export function isIndex(accessor: string | undefined): boolean {
  return /^\[\d+\]$/.test(accessor ?? '');
}

// In an order in which the fixes can run: edits at the old indexes, removals from the end, then insertions.
function diffItems(expected: Container, actual: Container, keys: RowKeys, path: readonly string[]): Difference[] {
  const keyOf = keys.get(path.join(''));
  const [from, to] = [[...expected.members.values()], [...actual.members.values()]];
  const namesOf = (items: Image[]): string[] => distinct(items.map((item) => nameOf(item, keyOf)));
  const [fromNames, toNames] = [namesOf(from), namesOf(to)];
  const pairs = align(fromNames, toNames);
  const kept = new Set(pairs.values());
  const item = (index: number, names: string[]): Difference['item'] => ({ index, key: keyOf && names[index] });
  return [
    ...[...pairs].flatMap(([old, index]) => diffImages(from[old], to[index], keys, [...path, `[${old}]`])),
    ...from.flatMap((expected, i) => (pairs.has(i) ? [] : { path, expected, item: item(i, fromNames) })).reverse(),
    ...to.flatMap((actual, i) => (kept.has(i) ? [] : { path, actual, item: item(i, toNames) })),
  ];
}

function nameOf(item: Image, keyOf: ((row: unknown) => unknown) | undefined): string {
  try {
    return keyOf ? print(keyOf(item.value)) : textOf(item);
  } catch {
    return textOf(item); // A change function can put anything among the rows.
  }
}

function accessor(kind: Container['kind'], key: string): string {
  if (kind === 'Map') return `.get(${key})`;
  return kind === 'Array' || key.startsWith('"') ? `[${key}]` : `.${key}`;
}

function side(image: Image | undefined): string {
  return image ? cut(textOf(image)) : 'nothing';
}
