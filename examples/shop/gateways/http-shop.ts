import { type Http, HttpError } from '../../shared/http.js';
import type { Product } from '../entities/product.js';
import type { ShopRepository } from '../use-cases/shop-repository.js';

export function httpShop(http: Http): ShopRepository {
  const at = (folder: string, id: string): string => `/${folder}/${encodeURIComponent(id)}`;
  return {
    search: (q, signal) => http('GET', `/products?${new URLSearchParams({ q })}`, { signal }),
    product: (id, signal) =>
      http<Product>('GET', at('products', id), { signal }).catch((error: unknown) => {
        if (error instanceof HttpError && error.status === 404) return null;
        throw error;
      }),
    rate: (id, rating, signal) => http('PUT', `${at('products', id)}/rating`, { signal, body: { rating } }),
    basket: (signal) => http('GET', '/basket', { signal }),
    changeBasket: (body, signal) =>
      body.kind === 'wish'
        ? http('PUT', at('wishes', body.id), { signal, body })
        : http('POST', at('cart', body.id), { signal, body }),
    order: (signal) => http('POST', '/orders', { signal }),
  };
}
