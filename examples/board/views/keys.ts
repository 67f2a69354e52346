// Moving cards by keyboard, and keeping the focus where the user is.
import type { BoardParts, Direction } from '../features/board.js';

const directions: Partial<Record<string, Direction>> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

const partOf = (id: string, selector: string) =>
  document.querySelector<HTMLElement>(`[data-card="${CSS.escape(id)}"] ${selector}`);

const heldBy = (target: EventTarget | null) =>
  target instanceof Element ? target.closest('.grip')?.closest<HTMLElement>('[data-card]')?.dataset.card : undefined;

export function moveByKeys(board: HTMLElement, step: BoardParts['step'], signal: AbortSignal): void {
  const onKey = (event: KeyboardEvent) => {
    const [id, direction] = [heldBy(event.target), directions[event.key]];
    if (!id || !direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    step(id, direction);
    requestAnimationFrame(() => partOf(id, '')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }));
  };
  board.addEventListener('keydown', onKey, { signal });

  // A card that changes column is a new element, also when a refusal or another user moves it. The focus follows it.
  let held: string | undefined;
  const remember = ({ target }: Event) => (held = heldBy(target));
  addEventListener('focusin', remember, { signal });
  addEventListener('pointerdown', remember, { signal });
  const observer = new MutationObserver(() => {
    if (held && document.activeElement === document.body) partOf(held, '.grip')?.focus({ preventScroll: true });
  });
  observer.observe(board, { childList: true, subtree: true });
  signal.addEventListener('abort', () => observer.disconnect());
}

/** Gives the focus to a card's page. The returned function gives it back to the card on the board. */
export function focusPage(page: HTMLElement, id: string): () => void {
  page.focus();
  return () => {
    if (document.activeElement === document.body) partOf(id, 'a')?.focus({ preventScroll: true });
  };
}
