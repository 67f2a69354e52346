import type { Product } from './product.js';

export interface Line {
  readonly product: Product;
  readonly quantity: number;
}

/** What the user has picked: the wish list, and the lines of the cart. */
export interface Basket {
  readonly wishes: readonly Product[];
  readonly lines: readonly Line[];
}

export type BasketChange = { kind: 'wish'; id: string; wished: boolean } | { kind: 'quantity'; id: string; by: number };

export function totalOf(lines: readonly Line[]): number {
  return lines.reduce((sum, { product, quantity }) => sum + product.cents * quantity, 0);
}

export function countOf(lines: readonly Line[]): number {
  return lines.reduce((sum, { quantity }) => sum + quantity, 0);
}

/** The products of which the cart holds more than there is. */
export function shortagesOf(lines: readonly Line[]): Product[] {
  return lines.filter(({ product, quantity }) => quantity > product.stock).map(({ product }) => product);
}
