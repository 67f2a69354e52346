import { current, type Draft, enableMapSet, Immer, isDraft, isDraftable } from 'immer';
import { describe } from '../engine/errors.js';

/**
 * Edits a draft in place. What it returns is ignored, so it may return only what `push`, `add`, `set` or a simple
 * assignment happens to. A replacement, such as `{ ...draft }`, does not compile.
 */
export type Recipe<T> = (
  draft: Draft<T>,
) => void | boolean | number | string | null | Set<unknown> | Map<unknown, unknown>;

let immer: Immer | undefined;

/** `value` as `recipe` edits it, sharing all that it leaves alone. */
export function edit<T>(value: T, recipe: Recipe<T>): T {
  if (!immer) {
    enableMapSet();
    // An instance of our own: freezing stays off here, whatever the app sets for its own use of immer.
    immer = new Immer({ autoFreeze: false });
  }
  if (process.env.NODE_ENV !== 'production') recipe = checked(recipe, value);
  return immer.produce(value, (draft) => void recipe(draft));
}

/** Refuses a change that would be lost: one to a value that has no draft, or one that the recipe only returns. */
function checked<T>(recipe: Recipe<T>, value: T): Recipe<T> {
  const refuse = (): never => {
    throw new Error(
      `modify edits objects, arrays, maps and sets in place. To replace ${describe(value)}, use next or set.`,
    );
  };
  // A missing value passes, so that a recipe can test for it.
  if (value != null && !isDraftable(value)) refuse();
  return (draft) => {
    const returned: unknown = recipe(draft);
    if (isDraftable(returned) && !isDraft(returned) && (!isDraft(draft) || current(draft) === value)) refuse();
  };
}
