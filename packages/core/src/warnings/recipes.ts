import { sameValue } from '../../../shared/src/data/same-data.js';
import { excerptOf } from './source.js';
import { quietly, warn } from './warn.js';

/** Warns if a recipe has written to the value that it edits, and its edit is about to replace what it wrote. */
export function checkOverwrite(
  recipe: (draft: never) => unknown,
  before: unknown,
  read: () => unknown,
  edited: unknown,
): void {
  quietly(() => {
    if (sameValue(read(), before) || sameValue(read(), edited)) return;
    warn(
      'A recipe wrote to the very value that it edits, and the edit replaces that write. ' +
        `Write before or after modify. In ${excerptOf(recipe)}`,
    );
  });
}
