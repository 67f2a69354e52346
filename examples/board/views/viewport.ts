/** The height of a card and its gap, in pixels. It is `--row` in board.css. */
export const ROW = 100;

/** Rows past each edge, so that scrolling shows no blank and Tab finds a next card. */
const SPARE = 2;

/** Tells which rows of a scrolling list are in view, until the returned function is called. */
export function watchViewport(list: HTMLElement, show: (offset: number, limit: number) => void): () => void {
  const report = () =>
    show(Math.max(0, Math.floor(list.scrollTop / ROW) - SPARE), Math.ceil(list.clientHeight / ROW) + 1 + 2 * SPARE);
  const observer = new ResizeObserver(report);
  observer.observe(list);
  list.addEventListener('scroll', report);
  return () => {
    observer.disconnect();
    list.removeEventListener('scroll', report);
  };
}
