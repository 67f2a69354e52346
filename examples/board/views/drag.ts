// Moving cards by mouse, pen or finger. It is plain DOM, so both frameworks share it, and a drag renders nothing.
import type { BoardParts } from '../features/board.js';

/** How far a pointer has to go, in pixels, before a click becomes a drag. */
const SLACK = 5;

/** Within this many pixels of an edge, a drag scrolls, at up to `SPEED` pixels a millisecond. */
const EDGE = 40;
const SPEED = 0.6;

export function moveByPointer(board: HTMLElement, drop: BoardParts['drop'], signal: AbortSignal): void {
  const onPress = (press: PointerEvent) => {
    if (!(press.target instanceof Element) || press.button !== 0) return;
    // A finger scrolls, unless it is on the grip.
    if (press.pointerType === 'touch' && !press.target.closest('.grip')) return;
    const tile = press.target.closest<HTMLElement>('[data-card]');
    const id = tile?.dataset.card;
    if (tile && id) drag(board, tile, press, (column, gap) => drop(id, column, gap), signal);
  };
  board.addEventListener('pointerdown', onPress, { signal });
  board.addEventListener('dragstart', (event) => event.preventDefault(), { signal }); // The browser's own, of a link.
}

function drag(
  board: HTMLElement,
  tile: HTMLElement,
  press: PointerEvent,
  drop: (column: number, gap: number) => void,
  until: AbortSignal,
): void {
  const ended = new AbortController();
  const options = { signal: AbortSignal.any([until, ended.signal]) };
  const from = tile.getBoundingClientRect();
  const ghost = Object.assign(document.createElement('div'), { className: 'tile ghost', inert: true });
  const marker = Object.assign(document.createElement('div'), { className: 'marker' });

  let at = press;
  let lastFrame: number | undefined;

  // On each frame, since a pointer that rests at an edge sends no events.
  const onFrame = (time: number) => {
    if (options.signal.aborted) return;
    scrollAtEdges(board, at, SPEED * (time - (lastFrame ?? time)));
    lastFrame = time;
    place(ghost, from.x + at.x - press.x, from.y + at.y - press.y, from.width);
    const target = targetAt(board, at);
    marker.hidden = !target;
    if (target) place(marker, target.x, target.y, from.width);
    requestAnimationFrame(onFrame);
  };
  const onMove = (pointer: PointerEvent) => {
    if (pointer.pointerId !== press.pointerId) return;
    at = pointer;
    if (ghost.isConnected || Math.hypot(at.x - press.x, at.y - press.y) < SLACK) return;
    ghost.append(...tile.cloneNode(true).childNodes);
    document.body.append(ghost, marker);
    tile.toggleAttribute('data-dragged', true);
    board.setPointerCapture(press.pointerId); // So that letting go is no click on the card's link.
    requestAnimationFrame(onFrame);
  };
  const onRelease = (pointer: PointerEvent) => {
    if (pointer.pointerId !== press.pointerId) return;
    const target = ghost.isConnected && targetAt(board, pointer);
    ended.abort();
    if (target) drop(target.column, target.gap);
  };

  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', onRelease, options);
  addEventListener('pointercancel', () => ended.abort(), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && ended.abort(), options);
  options.signal.addEventListener('abort', () => {
    ghost.remove();
    marker.remove();
    tile.toggleAttribute('data-dragged', false);
  });
}

/** Scrolls the lanes sideways, and the column under the pointer up or down, by at most `most` pixels. */
function scrollAtEdges(board: HTMLElement, { x, y }: PointerEvent, most: number): void {
  const nearness = (distance: number) => Math.min(1, Math.max(0, 1 - distance / EDGE));
  const pull = (at: number, start: number, end: number) => most * (nearness(end - at) - nearness(at - start));
  const { left, right } = board.getBoundingClientRect();
  board.scrollBy(pull(x, left, right), 0);

  const list = document.elementFromPoint(x, y)?.closest('.column')?.querySelector('.scroller');
  if (!list) return;
  const { top, bottom } = list.getBoundingClientRect();
  list.scrollBy(0, pull(y, top, bottom));
}

/** The column and the gap that a pointer is over, and where that gap is on the screen. */
function targetAt(board: HTMLElement, { x, y }: PointerEvent) {
  const columns = [...board.querySelectorAll('.column')];
  const over = document.elementFromPoint(x, y)?.closest('.column');
  const list = over?.querySelector('ul')?.getBoundingClientRect();
  if (!over || !list) return null;
  const tiles = [...over.querySelectorAll('[data-card]')].map((tile) => tile.getBoundingClientRect());
  const above = tiles.filter(({ top, height }) => top + height / 2 < y);
  return { column: columns.indexOf(over), gap: above.length, x: list.x, y: above.at(-1)?.bottom ?? list.y - 8 };
}

function place({ style }: HTMLElement, x: number, y: number, width: number): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px` });
}
