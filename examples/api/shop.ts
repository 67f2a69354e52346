import type { Basket } from '../shop/entities/basket.ts';
import type { Product } from '../shop/entities/product.ts';
import { createProducts } from './products.ts';
import { perSession, Refusal, type Routes } from './route.ts';

class Shop {
  readonly products = new Map(createProducts().map((product) => [product.id, product]));
  readonly wishes = new Set<string>();
  readonly cart = new Map<string, number>();
  /** The changes to the cart that have been counted. A client sends one again if the answer was lost. */
  readonly counted = new Set<unknown>();

  find(id: string): Product {
    const product = this.products.get(id);
    if (!product) throw new Refusal(404, 'There is no such product.');
    return product;
  }

  update(id: string, change: Partial<Product>): Product {
    this.products.set(id, { ...this.find(id), ...change });
    return this.find(id);
  }

  basket(): Basket {
    return {
      wishes: [...this.wishes].map((id) => this.find(id)),
      lines: [...this.cart].map(([id, quantity]) => ({ product: this.find(id), quantity })),
    };
  }
}

const shopOf = perSession(() => new Shop());

export const shopRoutes: Routes = {
  'GET /products': ({ session, query }) => {
    const wanted = (query.get('q') ?? '').toLowerCase();
    const matches = ({ name }: Product) => Object.values(name).some((text) => text.toLowerCase().includes(wanted));
    return [...shopOf(session).products.values()].filter(matches);
  },
  'GET /products/:id': ({ session, id }) => shopOf(session).find(id),
  'PUT /products/:id/rating': ({ session, id, body }) => shopOf(session).update(id, { rating: Number(body.rating) }),
  'GET /basket': ({ session }) => shopOf(session).basket(),
  'PUT /wishes/:id': ({ session, id, body }) => {
    const shop = shopOf(session);
    shop.wishes[body.wished ? 'add' : 'delete'](shop.find(id).id);
    return shop.basket();
  },
  'POST /cart/:id': ({ session, id, body }) => {
    const shop = shopOf(session);
    const quantity = (shop.cart.get(shop.find(id).id) ?? 0) + Number(body.by);
    if (shop.counted.has(body.once)) return shop.basket();
    if (body.once) shop.counted.add(body.once);
    if (quantity > 0) shop.cart.set(id, quantity);
    else shop.cart.delete(id);
    return shop.basket();
  },
  'POST /orders': ({ session }) => {
    const shop = shopOf(session);
    const { lines } = shop.basket();
    if (lines.some(({ product, quantity }) => quantity > product.stock)) throw new Refusal(409, 'Not enough stock.');
    for (const { product, quantity } of lines) shop.update(product.id, { stock: product.stock - quantity });
    shop.cart.clear();
    return shop.basket();
  },
};
