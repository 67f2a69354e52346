import { type Http, HttpError } from '../../shared/http.js';
import type { Basket } from '../entities/basket.js';
import type { Product } from '../entities/product.js';
import { Refusal, type ShopRepository } from '../use-cases/shop-repository.js';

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
    changeBasket: (body, signal) => {
      const [method, folder] = body.kind === 'wish' ? ['PUT', 'wishes'] : ['POST', 'cart'];
      return http<Basket>(method, at(folder, body.id), { signal, body }).catch((error: unknown) => {
        throw error instanceof HttpError && error.status ? new Refusal(error.message) : error;
      });
    },
    order: (signal) => http('POST', '/orders', { signal }),
  };
}
