// The workload of a filtered, sorted first page.
import { createListener, STRIDE, timeAsync, type Workloads } from '../measure.js';
import { type Card, LIMIT, type Page } from './page.js';

/** One change in this many alters the page, at any size. Left to chance, hardly any would among 100,000 rows. */
const ROUND = 10;
/** Every other card is open, so the page and the card that comes next are all at places up to this one. */
const FRONT = 2 * LIMIT;

/** Depends on the order too. */
const digest = (ids: readonly number[]): number => ids.reduce((sum, id) => (Math.imul(sum, 31) + id) | 0, 0);

export const workloads: Workloads<Page> = {
  /** Nanoseconds for each change, which gives one card another rank, and opens or closes it. */
  async change(page, size) {
    /** A card's place is its rank at the start. Places are scattered over the ids, so that nothing arrives sorted. */
    const cardAt = (place: number, rank = place, open = place % 2 === 0): Card => ({
      id: (place * STRIDE) % size,
      rank,
      open,
    });
    const cards = Array.from({ length: size }, (_, place) => cardAt(place));

    const behind = size - FRONT - 1;
    const changeBehind = (nth: number): Card => {
      const place = FRONT + 1 + ((nth * STRIDE) % behind);
      const visit = Math.ceil(nth / behind);
      return cardAt(place, FRONT + 1 + (((place + visit) * STRIDE) % behind), (place + visit) % 2 === 0);
    };

    // Each card of the page leaves it in turn, and comes back in the next round.
    const front = cards.slice(0, FRONT + 1);
    const onPage = front.filter((card) => card.open).slice(0, LIMIT);
    const turns = onPage.flatMap((card) => [{ ...card, rank: size, open: false }, card]);
    const expected = turns.map((changed) => {
      const matches = front.map((card) => (card.id === changed.id ? changed : card)).filter((card) => card.open);
      const sorted = matches.toSorted((a, b) => a.rank - b.rank);
      return digest(sorted.slice(0, LIMIT).map((card) => card.id));
    });

    const listener = createListener();
    const set = page(
      cards.toSorted((a, b) => a.id - b.id),
      (ids) => listener(digest(ids)),
    );
    let [rounds, changes] = [0, 0];
    // Waited for, so that what a library leaves to a microtask counts too.
    const round = async (): Promise<void> => {
      for (let i = 1; i < ROUND; i++) set(changeBehind(++changes));
      set({ ...turns[rounds++ % turns.length]! });
    };
    return (await timeAsync(round, 1, (nth) => expected[(nth - 1) % turns.length]!)) / ROUND;
  },
};
