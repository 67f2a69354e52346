import type { User } from './user.js';

export const columns = ['To do', 'In progress', 'Done'] as const;
export type Column = (typeof columns)[number];

export const columnNamed = (name: unknown): Column | undefined => columns.find((column) => column === name);

export interface CardText {
  readonly title: string;
  readonly description: string;
}

export interface Card extends CardText {
  readonly id: string;
  readonly kind: 'bug' | 'feature' | 'chore';
  readonly assignee: User | null;
  readonly column: Column;
  /** A column shows its cards by rising rank, so a move changes one card only. */
  readonly rank: number;
  readonly comments: number;
  /** The board's revision when this card last changed. */
  readonly revision: number;
}

export type CardChanges = Partial<Pick<Card, 'title' | 'description' | 'assignee' | 'column' | 'rank'>>;

export const byRank = (a: Card, b: Card): number => a.rank - b.rank;

/** A rank between two neighbours. One gap can be halved some 40 times; past that, a real server would renumber. */
export function rankBetween(above: Card | undefined, below: Card | undefined): number {
  if (above && below) return (above.rank + below.rank) / 2;
  return above ? above.rank + 0.5 : (below?.rank ?? 0) - 0.5;
}

/** What is wrong with each field, or `''`. The form and the server both ask. */
export function problemsOf({ title, description }: CardText): CardText {
  const limit = (text: string, most: number) => (text.length > most ? `Use at most ${most} characters.` : '');
  return { title: title.trim() ? limit(title, 80) : 'A card needs a title.', description: limit(description, 1000) };
}
