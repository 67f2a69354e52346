// Runs what the generator writes.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { main } from './main.js';

const folder = '.tmp/generated';
rmSync(folder, { recursive: true, force: true });
main(['generate', 'wish list', '--view', 'react', '--dir', folder], '.', { log() {}, error: console.error });
const load = (file) => jest.requireActual(resolve(folder, 'wish-list', file));
const { wishListModule } = load('wish-list.ts');

describe('its own test', () => {
  load('wish-list.test.ts');
});

test('a stop during the load leaves no notice, and the next start loads', async () => {
  const module = wishListModule.build();
  const { viewModel } = module.parts.presenter;
  module.start();
  expect(viewModel.value).toEqual({ items: [], notice: 'Loading…' });
  module.stop();
  expect(viewModel.value).toEqual({ items: [], notice: '' });
  module.start();
  await module.settled();
  expect(viewModel.value).toEqual({ items: ['First item', 'Second item'], notice: '' });
});

test("a server renders the view with no container, and with nobody else's data", async () => {
  const other = wishListModule.build();
  other.start();
  await other.settled();
  expect(renderToString(createElement(load('WishListView.tsx').WishListView))).toMatch(/Wish list.*<ul><\/ul>/);
});
