import { type AnyUseCase, defineUseCase } from 'planflow/usecase';
import { type Basket, shortagesOf } from '../entities/basket.js';
import type { Product } from '../entities/product.js';
import type { ShopRepository } from './shop-repository.js';

export type Checkout = { kind: 'ordered'; basket: Basket } | { kind: 'blocked'; shortages: Product[] };
export type CheckOut = AnyUseCase<void, Checkout>;

/** Orders the cart, unless the stock of this moment falls short of it. */
export function createCheckOut(shop: ShopRepository): CheckOut {
  return defineUseCase(async (_: void, { signal }): Promise<Checkout> => {
    const shortages = shortagesOf((await shop.basket(signal)).lines);
    return shortages.length ? { kind: 'blocked', shortages } : { kind: 'ordered', basket: await shop.order(signal) };
  });
}
