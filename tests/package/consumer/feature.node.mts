import { InteractorExecutor, InteractorRequest } from 'planflow/usecase';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { expected, scenario } from './feature.mjs';

test('counts', async () => assert.deepEqual(await scenario(), expected));

// node:test fails a test that leaves an unhandled rejection.
test('a failure that onError took is no unhandled rejection', async () => {
  class Broken extends InteractorRequest {}
  const errors: unknown[] = [];
  const executor = new InteractorExecutor().register(Broken, { execute: () => Promise.reject('boom') });
  void executor.execute(new Broken({ onError: (error) => errors.push(error) }));
  await sleep(10);
  assert.deepEqual(errors, ['boom']);
});
