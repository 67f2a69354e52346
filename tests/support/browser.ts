import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';

export { expect };

/**
 * Fails each test in which a page throws, warns or logs an error. Chromium itself logs every HTTP error status, so a
 * test that provokes some lists them, in order, in `refusals`.
 */
export const test = base.extend({
  refusals: [
    async ({ context }, run) => {
      const [expected, logged] = [[], []];
      context.on('weberror', (event) => logged.push(event.error().message));
      context.on('console', (message) => {
        const status = /^Failed to load resource: the server responded with a status of (\d+)/.exec(message.text());
        if (['error', 'warning'].includes(message.type())) logged.push(status ? Number(status[1]) : message.text());
      });
      await run(expected);
      expect(logged).toEqual(expected);
    },
    { auto: true },
  ],
});

/** Expects no serious axe-core finding, and nothing wider than a phone's screen. */
export async function expectAccessible(page) {
  await page.getByRole('heading').first().waitFor();
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);

  const size = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  await page.setViewportSize(size);
}
