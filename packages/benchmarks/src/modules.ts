// Prints by how many bytes the heap grows over 100,000 module lifetimes, after a warm-up.
import assert from 'node:assert/strict';
import { Container, defineModule, derive, Interactor, Presenter, state, type State, Store, token } from 'planflow';
import { NEVER } from 'rxjs';
import { heapUsed } from './measure.js';

const Shared = token<State<number>>('Shared');
const container = new Container().provide(Shared, () => state(0));
let heard = 0;

class Watcher extends Interactor<{ type: 'never' }> {
  readonly watch = this.task(() => NEVER);
}

const definition = defineModule((scope) => {
  const interactor = scope.own(new Watcher(new Presenter(new Store(), { translate() {} })));
  scope.on(derive(scope.get(Shared), String), () => heard++);
  scope.onStart(() => interactor.watch());
});

async function cycle(times: number): Promise<number> {
  for (let i = 0; i < times; i++) {
    const module = definition.build(container);
    module.start();
    module.stop();
    await module.settled();
  }
  await new Promise((resolve) => setTimeout(resolve));
  return heapUsed();
}

await cycle(20_000);
const before = await cycle(20_000);
const growth = (await cycle(100_000)) - before;
assert.equal(heard, 140_000);
console.log(growth);
