import { current, type Draft, Immer, isDraft, isDraftable } from 'immer';
import { describe } from '../engine/errors.js';
import { checkOverwrite } from '../warnings/recipes.js';
import { enableCollectionDrafts } from './draft-methods.js';
import { passOn, restoreOriginals } from './passed-on.js';
import { assertLive, partsOf, replaceDrafts } from './replace-drafts.js';

/**
 * Edits a draft in place. What it returns is ignored, so it may return only what `push`, `add`, `set` or a simple
 * assignment happens to. A replacement, such as `{ ...draft }`, does not compile.
 */
export type Recipe<T> = (draft: Draft<T>) => void | boolean | number | string | null | EditTheDraft | UseNextToReplace;

// What `add` and `set` return, under names that tell the remedy in a compiler error. Without the Omit, it would
// speak of Set and Map.
type EditTheDraft = Omit<Set<unknown>, never>;
type UseNextToReplace = Omit<Map<unknown, unknown>, never>;

let immer: Immer | undefined;
/** How many recipes are running, one inside the other. */
let editing = 0;
/** How many have begun. */
let edits = 0;

/** The value that `read` gives, as `recipe` edits it, sharing all that it leaves alone. */
export function edit<T>(read: () => T, recipe: Recipe<T>): T {
  // An instance of our own: freezing stays off here, whatever the app sets for its own use of immer.
  immer ??= enableCollectionDrafts(new Immer({ autoFreeze: false }));
  const value = read();
  const run = process.env.NODE_ENV === 'production' ? recipe : checked(recipe, value);
  let edited;
  const own = ++edits;
  editing++;
  try {
    edited = immer.produce(value, (draft) => void run(draft));
  } finally {
    if (--editing === 0) restoreOriginals();
  }
  // An inner recipe may have put one of its drafts, which have all ended, into this one's.
  if (editing > 0) edited = passOn(edited, value);
  else if (edits !== own) edited = replaceDrafts(edited, value);
  if (process.env.NODE_ENV !== 'production') checkOverwrite(recipe, value, read, edited);
  return edited;
}

/** `value` in a form that outlives the running recipes: each draft in it gives way to the data that it stands for. */
export function undrafted<T>(value: T): T {
  return typeof value === 'object' ? undraftedObject(value) : value;
}

function undraftedObject<T>(value: T): T {
  assertLive(value);
  return editing > 0 ? passOn(value) : value;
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
    if (!isDraftable(returned) || isDraft(returned)) return;
    // An assignment returns what it assigns, and changes nothing if that was there already.
    if (isUnchanged(draft, value) && !isPartOf(value, returned)) refuse();
  };
}

function isUnchanged(draft: unknown, value: unknown): boolean {
  try {
    return !isDraft(draft) || current(draft) === value;
  } catch {
    return false; // It has been given a cycle, which immer cannot copy.
  }
}

function isPartOf(whole: unknown, part: unknown): boolean {
  const found = new Set([whole]);
  for (const value of found) {
    if (isDraftable(value)) for (const member of partsOf(value as object)) found.add(member);
  }
  return found.has(part);
}
