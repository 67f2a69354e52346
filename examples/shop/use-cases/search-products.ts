import { type AnyUseCase, defineUseCase } from 'planflow/usecase';
import type { Product } from '../entities/product.js';
import type { ShopRepository } from './shop-repository.js';

export type SearchProducts = AnyUseCase<string, Product[]>;

/** Finds products by name, with those that can be bought first. */
export function createSearchProducts(shop: ShopRepository): SearchProducts {
  return defineUseCase(async (query: string, { signal }) => {
    const found = await shop.search(query.trim(), signal);
    return found.toSorted((a, b) => Number(b.stock > 0) - Number(a.stock > 0));
  });
}
