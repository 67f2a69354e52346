export type Locale = 'en' | 'de';

export interface Product {
  readonly id: string;
  readonly name: Readonly<Record<Locale, string>>;
  readonly description: Readonly<Record<Locale, string>>;
  readonly picture: string;
  readonly cents: number;
  readonly stock: number;
  /** The user's own rating, from 1 to 5, or 0 for none. */
  readonly rating: number;
}

export const RATINGS = [1, 2, 3, 4, 5];
