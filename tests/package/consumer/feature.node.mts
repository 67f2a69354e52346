import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createCounter } from './feature.mjs';

test('counts', async () => {
  const { presenter, interactor } = createCounter();
  await interactor.add(2);
  assert.equal(presenter.label.value, 'Count: 2');
});
