import type { Stray, Values } from './target.js';

/** What was last seen in the storage. */
export interface Seen {
  readonly text: unknown;
  /** The values that the text stands for. They are copies, so that even an edit in place counts as a change. */
  readonly base: Values;
  /** What the text has beyond the target's fields. Each write carries it along. */
  readonly strays: readonly Stray[];
  /** `outdated` text is to be written again. `lost` values are not stored, and wait for the next change. */
  readonly status: 'current' | 'outdated' | 'newer' | 'lost';
  /** What a write would replace: text that was not loaded, or of which a part is neither carried along nor set aside. */
  readonly risk?: 'unloaded' | 'uncopied' | undefined;
}

/** An empty storage, which stands for `base`. */
export function nothing(base: Values): Seen {
  return { text: null, base, strays: [], status: 'current' };
}
