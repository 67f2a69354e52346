import { type Link, link } from '../../shared/link.js';
import type { Product } from '../entities/product.js';
import type { ShopRouter } from './ports.js';
import type { Texts } from './texts.js';

/** A product as every list shows it. */
export interface Card {
  readonly id: string;
  readonly name: string;
  readonly picture: string;
  readonly price: string;
  readonly stock: string;
  readonly link: Link;
}

export function cardOf({ id, name, picture, cents, stock }: Product, texts: Texts, router: ShopRouter): Card {
  return {
    id,
    picture,
    name: name[texts.locale],
    price: texts.price(cents),
    stock: texts.stock(stock),
    link: link(router.href('product', { id }), () => router.push('product', { id })),
  };
}
