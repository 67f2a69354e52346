import type { ColumnParts } from '../features/column.js';

/** The height of a card and its gap, in pixels. It is `--row` in board.css. */
export const ROW = 100;

/** Rows past each edge, so that scrolling shows no blank and Tab finds a next card. */
const SPARE = 2;

/** Tells which rows of a scrolling list are in view, and starts a new search at the top, until the returned function is called. */
export function watchViewport(list: HTMLElement, { show, refiltered }: ColumnParts): () => void {
  const report = () =>
    show(Math.max(0, Math.floor(list.scrollTop / ROW) - SPARE), Math.ceil(list.clientHeight / ROW) + 1 + 2 * SPARE);
  const observer = new ResizeObserver(report);
  observer.observe(list);
  list.addEventListener('scroll', report);
  const rewinding = refiltered.subscribe(() => list.scrollTo({ top: 0 }));
  return () => {
    rewinding.unsubscribe();
    observer.disconnect();
    list.removeEventListener('scroll', report);
  };
}
