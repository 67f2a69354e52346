import type { Locale } from '../entities/product.js';

/** All that the shop says, in one locale. */
export interface Texts {
  readonly locale: Locale;
  readonly price: (cents: number) => string;
  readonly loading: string;
  readonly failed: string;
  readonly retry: string;
  readonly addToCart: string;
  readonly shell: Readonly<
    Record<'title' | 'language' | 'dark' | 'network' | 'latency' | 'failNext' | 'home' | 'lost', string>
  >;
  readonly counts: (wishes: number, items: number) => string;
  readonly catalogue: Readonly<Record<'title' | 'search' | 'empty', string>>;
  readonly product: Readonly<Record<'unknown' | 'wish' | 'unwish' | 'rating', string>>;
  readonly stock: (count: number) => string;
  readonly stars: (count: number) => string;
  readonly wishList: Readonly<Record<'title' | 'empty' | 'remove', string>>;
  readonly cart: Readonly<
    Record<'title' | 'empty' | 'more' | 'fewer' | 'total' | 'checkOut' | 'ordering' | 'ordered', string>
  >;
  readonly shortage: (name: string, stock: number) => string;
}
