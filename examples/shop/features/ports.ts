// What the features need from outside, besides the data layer. The container provides each.
import { type ObservableValue, token } from 'planflow';
import type { Router } from 'planflow/router';
import type { Locale } from '../entities/product.js';
import type { Texts } from './texts.js';

export const routes = { home: '/', product: '/products/:id' } as const;
export type ShopRouter = Router<typeof routes>;
export const ShopRouter = token<ShopRouter>('ShopRouter');

/** The texts of the chosen locale. */
export type Localization = ObservableValue<Texts>;
export const Localization = token<Localization>('Localization');

export type ThemeName = 'light' | 'dark';

/** Paints the page. */
export interface Theme {
  readonly preferred: ThemeName;
  apply(name: ThemeName, locale: Locale): void;
}
export const Theme = token<Theme>('Theme');
