import { isPlainObject, pathOf, tagOf } from '../../shared/src/data/plain.js';

/** How many levels of nesting are saved and loaded. */
export const MAX_DEPTH = 100;

/** Refuses what could harm the code that walks it: a `__proto__` key, a cycle, or nesting that would overflow the stack. */
export function assertSafe(root: unknown, maxDepth = MAX_DEPTH): void {
  const parents: unknown[] = [];
  const steps: (string | number)[] = [];

  function visit(value: object): void {
    const items = itemsOf(value);
    if (!items && !isPlainObject(value)) return;
    if (parents.includes(value)) throw new Error(`${pathOf(steps)} is a circular reference`);
    if (parents.length === maxDepth) {
      throw new Error(`${pathOf(steps).slice(0, 40)}… is nested more than ${MAX_DEPTH} levels deep`);
    }
    parents.push(value);
    if (items) items.forEach(visitMember);
    else if (Object.hasOwn(value, '__proto__')) throw new Error(`${pathOf(steps)} has the key "__proto__"`);
    else visitMembers(value as Record<string, unknown>);
    parents.pop();
  }

  // Every save comes through here for every row, and `for…in` makes no list of keys.
  function visitMembers(members: Record<string, unknown>): void {
    for (const key in members) {
      const member = members[key];
      if (typeof member === 'object' && Object.hasOwn(members, key)) visitMember(member, key);
    }
  }

  function visitMember(member: unknown, step: string | number): void {
    if (typeof member !== 'object' || !member) return;
    steps.push(step);
    visit(member);
    steps.pop();
  }

  if (typeof root === 'object' && root) visit(root);
}

function itemsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (!(Symbol.iterator in value)) return undefined;
  return ['Map', 'Set'].includes(tagOf(value)) ? [...(value as Set<unknown>)] : undefined;
}
