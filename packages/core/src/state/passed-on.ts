// What a recipe passes on is copied at once if it holds drafts, since they end with the recipe. But an object that also
// goes into the draft is finished by immer, in place:
//
//   todos.modify((draft) => { const twin = { ...draft[0] }; draft.push(twin); selected.next(twin); });
//
// Both stores are then to have that one object. So when the recipes have ended, it takes the place of its copy.
import type { Cell } from '../engine/cell.js';
import { firstChanged } from '../engine/publication.js';
import { replaceDrafts } from './replace-drafts.js';

/** A state's cell, or a row. */
type Writable = Cell<unknown> & { write?(value: unknown): void };

/** Each copy that the running recipes have passed on, with its original. */
const passed: [copy: object, original: unknown][] = [];
/** The originals that immer has finished, by their copies. */
const finished = new WeakMap<object, unknown>();

/** `value` without its drafts, for use outside the running recipes. What it shares with `base` is not searched. */
export function passOn<T>(value: T, base?: unknown): T {
  const copy = replaceDrafts(value, base);
  if (copy !== value) passed.push([copy as object, value]);
  return copy;
}

/** What has taken the place of `value`, or else `value` itself. */
export function originalOf<T>(value: T): T {
  return (finished.get(value as object) as T) ?? value;
}

/** Call it when the outermost recipe has ended, in its transaction. */
export function restoreOriginals(): void {
  let any = false;
  for (const [copy, original] of passed.splice(0)) {
    try {
      if (replaceDrafts(original) !== original) continue;
      // An action that waits is its copy for good, so that gets the original's members.
      finished.set(Object.assign(copy, original), original);
      any = true;
    } catch {
      // It still holds a draft, which has ended.
    }
  }
  for (let cell: Writable | undefined = firstChanged; cell && any; cell = cell.nextChanged) {
    if (finished.has(cell.current as object)) cell.write?.(originalOf(cell.current));
  }
}
