import { type Draft, enableMapSet, Immer, isDraft, isDraftable } from 'immer';
import { describe } from './errors.js';

/** Edits a draft in place. It cannot return an object, so a replacement that would be ignored does not compile. */
export type Recipe<T> = (draft: Draft<T>) => void | boolean | number | string | null;

let immer: Immer | undefined;

/** `value` as `recipe` edits it, sharing all that it leaves alone. */
export function edit<T>(value: T, recipe: Recipe<T>): T {
  if (!immer) {
    enableMapSet();
    // An instance of our own: freezing stays off here, whatever the app sets for its own use of immer.
    immer = new Immer({ autoFreeze: false });
  }
  // A missing value passes, so that a recipe can test for it. Anything else without a draft would be changed unseen.
  let misused = value != null && !isDraftable(value);
  const edited = misused
    ? value
    : immer.produce(value, (draft) => {
        const returned: unknown = recipe(draft);
        misused = isDraftable(returned) && !isDraft(returned);
      });
  if (misused && Object.is(edited, value)) {
    throw new Error(
      `modify edits objects, arrays, maps and sets in place. To replace ${describe(value)}, use next or set.`,
    );
  }
  return edited;
}
