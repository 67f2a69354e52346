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

/** A change can be sent twice. `once` names one of a quantity, so that the server counts it only the first time. */
export type BasketChange =
  { kind: 'wish'; id: string; wished: boolean } | { kind: 'quantity'; id: string; by: number; once: string };

/** The basket after a change. `product` is needed only to put in one that is not there yet. */
export function withChange({ wishes, lines }: Basket, change: BasketChange, product?: Product): Basket {
  const { id } = change;
  if (change.kind === 'wish') {
    if (!change.wished) return { lines, wishes: wishes.filter((wish) => wish.id !== id) };
    return { lines, wishes: product && !wishes.some((wish) => wish.id === id) ? [...wishes, product] : wishes };
  }
  const all = product && !lines.some((line) => line.product.id === id) ? [...lines, { product, quantity: 0 }] : lines;
  const changed = all.map((line) => (line.product.id === id ? { ...line, quantity: line.quantity + change.by } : line));
  return { wishes, lines: changed.filter(({ quantity }) => quantity > 0) };
}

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
