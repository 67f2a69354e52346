import { token } from 'planflow';
import type { Basket, BasketChange } from '../entities/basket.js';
import type { Product } from '../entities/product.js';

/** The server's no, as opposed to a call that got no answer. */
export class Refusal extends Error {}

/** The data layer, as the inner layers need it. */
export interface ShopRepository {
  search(query: string, signal: AbortSignal): Promise<Product[]>;
  /** `null` if there is no such product. */
  product(id: string, signal: AbortSignal): Promise<Product | null>;
  rate(id: string, rating: number, signal: AbortSignal): Promise<Product>;
  basket(signal: AbortSignal): Promise<Basket>;
  /** It rejects with a `Refusal` if the server answers with an error. */
  changeBasket(change: BasketChange, signal: AbortSignal): Promise<Basket>;
  order(signal: AbortSignal): Promise<Basket>;
}

export const ShopRepository = token<ShopRepository>('ShopRepository');
