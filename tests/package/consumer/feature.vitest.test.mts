import { expect, test, vi } from 'vitest';
import { expected, scenario } from './feature.mjs';

test('counts', async () => expect(await scenario()).toEqual(expected));

test('counts under fake timers', async () => {
  vi.useFakeTimers();
  expect(await scenario()).toEqual(expected);
});
