import microdiff from 'microdiff';
import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';
import { brief, isIdentifier, print } from './print.js';

/** One field that differs. `path` holds accessors, such as `.rows`, `[0]` and `.get("a")`. */
export interface Difference {
  readonly path: readonly string[];
  /** Empty where that side has no such field. */
  readonly expected: readonly [unknown?];
  readonly actual: readonly [unknown?];
}

type Tree = string | { [accessor: string]: Tree };

/** The fields in which two values differ. */
export function diff(expected: unknown, actual: unknown): Difference[] {
  const found = microdiff({ root: toTree(expected) }, { root: toTree(actual) }, { cyclesFix: false });
  const paths = found.map(({ path }) => path.slice(1).map(String));
  // Where the kind of container differs, the container is the difference, and not each of its members.
  const replaced = paths.filter((path) => path.at(-1) === KIND).map((path) => path.slice(0, -1));
  const others = paths.filter((path) => !replaced.some((container) => startsWith(path, container)));
  return [...replaced, ...others].map((path) => ({ path, expected: at(expected, path), actual: at(actual, path) }));
}

export function startsWith(path: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((accessor, index) => accessor === path[index]);
}

export function describeDifferences(root: string, differences: readonly Difference[]): string[] {
  const side = (value: readonly [unknown?]): string => (value.length ? brief(value[0]) : 'nothing');
  return differences.map(
    ({ path, expected, actual }) => `${root}${path.join('')}: expected ${side(expected)}, got ${side(actual)}`,
  );
}

/** The statements that would turn the expected value into the actual one. */
export function describeFixes(root: string, differences: readonly Difference[]): string[] {
  return differences.map(({ path, actual }) => {
    const [owner, last = ''] = [root + path.slice(0, -1).join(''), path.at(-1)];
    const mapKey = /^\.get\((.*)\)$/s.exec(last)?.[1];
    if (mapKey) return actual.length ? `${owner}.set(${mapKey}, ${brief(actual[0])});` : `${owner}.delete(${mapKey});`;
    if (actual.length) return `${owner}${last} = ${brief(actual[0])};`;
    return isIndex(last) ? `${owner}.pop();` : `delete ${owner}${last};`;
  });
}

export function isIndex(accessor: string | undefined): boolean {
  return /^\[\d+\]$/.test(accessor ?? '');
}

const KIND = 'kind';

// microdiff looks only into objects and arrays. So containers become objects, and all else becomes its printed form.
function toTree(value: unknown, parents: readonly unknown[] = []): Tree {
  const members = parents.includes(value) ? undefined : membersOf(value);
  if (!members) return print(value, parents);
  const branches = [...members].map(([accessor, member]) => [accessor, toTree(member, [...parents, value])]);
  return { [KIND]: tagOf(value), ...Object.fromEntries(branches) };
}

function membersOf(value: unknown): Map<string, unknown> | undefined {
  if (Array.isArray(value)) return new Map(Array.from(value, (item, index) => [`[${index}]`, item]));
  if (tagOf(value) === 'Map') {
    return new Map([...(value as Map<unknown, unknown>)].map(([key, item]) => [`.get(${print(key)})`, item]));
  }
  if (!isPlainObject(value)) return undefined;
  return new Map(Object.entries(value).map(([key, item]) => [isIdentifier(key) ? `.${key}` : `[${print(key)}]`, item]));
}

function at(value: unknown, [accessor, ...rest]: readonly string[]): readonly [unknown?] {
  if (accessor === undefined) return [value];
  const members = membersOf(value);
  return members?.has(accessor) ? at(members.get(accessor), rest) : [];
}
