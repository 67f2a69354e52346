import type { Card } from './card.js';
import type { User } from './user.js';

/** A whole board at one moment. Each change to it raises the revision. */
export interface Board {
  readonly revision: number;
  /** Whether it is filled up to 100,000 cards. */
  readonly large: boolean;
  readonly cards: readonly Card[];
}

/** What the server tells of a board: that one card has changed, or so many that the board has to be loaded again. */
export type News = { type: 'updated'; card: Card } | { type: 'outdated' };

export interface Comment {
  readonly id: number;
  readonly author: User;
  readonly text: string;
}

/** Comments, newest first. `next` asks for the page of older ones, if there are any. */
export interface CommentPage {
  readonly comments: readonly Comment[];
  readonly next: number | null;
}
