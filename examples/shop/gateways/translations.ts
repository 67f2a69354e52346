import type { Locale } from '../entities/product.js';
import type { Texts } from '../features/texts.js';

function euros(locale: Locale): Texts['price'] {
  const format = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' });
  return (cents) => format.format(cents / 100);
}

export const translations: Record<Locale, Texts> = {
  en: {
    locale: 'en',
    price: euros('en'),
    loading: 'Loading…',
    failed: 'The request failed.',
    retry: 'Try again',
    addToCart: 'Add to cart',
    shell: {
      title: 'Corner Shop',
      language: 'Language',
      dark: 'Dark theme',
      network: 'Simulated network',
      latency: 'Latency',
      failNext: 'Fail the next call',
      home: 'All products',
      lost: 'There is no such page.',
    },
    counts: (wishes, items) => `${wishes} on the wish list · ${items} in the cart`,
    catalogue: { title: 'Catalogue', search: 'Search', empty: 'Nothing matches your search.' },
    product: {
      unknown: 'There is no such product.',
      wish: 'Add to wish list',
      unwish: 'Remove from wish list',
      rating: 'Your rating',
    },
    stock: (count) => (count ? `${count} in stock` : 'Out of stock'),
    stars: (count) => (count === 1 ? '1 star' : `${count} stars`),
    wishList: { title: 'Wish list', empty: 'Your wish list is empty.', remove: 'Remove' },
    cart: {
      title: 'Cart',
      empty: 'Your cart is empty.',
      more: 'One more',
      fewer: 'One fewer',
      total: 'Total',
      checkOut: 'Check out',
      ordering: 'Ordering…',
      ordered: 'Thank you for your order.',
    },
    shortage: (name, stock) => (stock ? `${name}: only ${stock} in stock.` : `${name} is out of stock.`),
  },
  de: {
    locale: 'de',
    price: euros('de'),
    loading: 'Wird geladen…',
    failed: 'Die Anfrage ist fehlgeschlagen.',
    retry: 'Erneut versuchen',
    addToCart: 'In den Warenkorb',
    shell: {
      title: 'Eckladen',
      language: 'Sprache',
      dark: 'Dunkles Design',
      network: 'Simuliertes Netz',
      latency: 'Verzögerung',
      failNext: 'Nächste Anfrage scheitert',
      home: 'Alle Produkte',
      lost: 'Diese Seite gibt es nicht.',
    },
    counts: (wishes, items) => `${wishes} auf der Wunschliste · ${items} im Warenkorb`,
    catalogue: { title: 'Katalog', search: 'Suche', empty: 'Keine Treffer.' },
    product: {
      unknown: 'Dieses Produkt gibt es nicht.',
      wish: 'Auf die Wunschliste',
      unwish: 'Von der Wunschliste nehmen',
      rating: 'Ihre Bewertung',
    },
    stock: (count) => (count ? `${count} auf Lager` : 'Ausverkauft'),
    stars: (count) => (count === 1 ? '1 Stern' : `${count} Sterne`),
    wishList: { title: 'Wunschliste', empty: 'Ihre Wunschliste ist leer.', remove: 'Entfernen' },
    cart: {
      title: 'Warenkorb',
      empty: 'Ihr Warenkorb ist leer.',
      more: 'Eins mehr',
      fewer: 'Eins weniger',
      total: 'Summe',
      checkOut: 'Bestellen',
      ordering: 'Wird bestellt…',
      ordered: 'Danke für Ihre Bestellung.',
    },
    shortage: (name, stock) => (stock ? `${name}: nur ${stock} auf Lager.` : `${name} ist ausverkauft.`),
  },
};
