import { copy } from '../../shared/src/data/copy.js';
import { contentsOf, contentsUnder } from './contents.js';
import type { Edit } from './in-place.js';
import { type Image, imageOf } from './print.js';

/**
 * What a change function makes of `base`, and which of `edits` it makes too. It gets a copy of the plain data, and the
 * store's own class instances: a copy of one would lose its identity and its private fields. Those are put back after.
 */
export function rehearse<Data>(
  base: Data,
  change: ((draft: Data) => void) | undefined,
  edits: readonly Edit[] = [],
): { expected: Image; stated: Edit[] } {
  if (!change) return { expected: imageOf(base), stated: [] };
  const present = contentsUnder(base);
  // The function starts from the state before the action, which for a shared object means before its edit.
  const shared = edits.filter(({ object }) => present.has(object));
  try {
    for (const { before } of shared) before.restore();
    const start = new Map(shared.map(({ object }) => [object, contentsOf(object)]));
    const draft = copy(base);
    change(draft);
    const stated = new Set(shared.filter(({ object }) => start.get(object)!.differs()));
    for (const edit of shared) if (!stated.has(edit)) present.get(edit.object)!.contents.restore();
    return { expected: imageOf(draft), stated: [...stated] };
  } finally {
    for (const { contents } of present.values()) if (contents.differs()) contents.restore();
  }
}
