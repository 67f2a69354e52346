import type { BoardParts } from '../features/board.js';
import { moveByPointer } from './drag.js';
import { moveByKeys } from './keys.js';

/** Lets the user move the cards inside `element`, until the returned function is called. */
export function watchGestures(element: HTMLElement, { drop, step }: BoardParts): () => void {
  const ended = new AbortController();
  moveByPointer(element, drop, ended.signal);
  moveByKeys(element, step, ended.signal);
  return () => ended.abort();
}
