/** The number of rows on the page. */
export const LIMIT = 50;

/** A row that can be filtered and sorted. */
export type Card = { id: number; rank: number; open: boolean };

/**
 * One library's way to keep a first page: the `LIMIT` open cards of the lowest rank. The listener hears its ids, in
 * order, when they change. It gives a function that replaces one card.
 */
export type Page = (cards: Card[], listener: (ids: readonly number[]) => void) => (card: Card) => void;
