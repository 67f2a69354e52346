import type { Wiring } from '../module/wiring.js';
import { own } from './sample.js';
import { assigns, excerptOf, quietly, warn } from './warn.js';

const tasks = /* @__PURE__ */ new WeakSet<object>();
/** The interactors that have a task. Any other has nothing to cancel. */
const workers = /* @__PURE__ */ new WeakSet<object>();
/** The interactors that some module owns, or that somebody has cancelled by other means. */
const lookedAfter = /* @__PURE__ */ new WeakSet<object>();

/** Notes a task of `interactor`, and whether it is ever cancelled. */
export function watchTask<Key>(interactor: object, task: { cancel: (key?: Key) => void }): void {
  const { cancel } = task;
  tasks.add(task);
  workers.add(interactor);
  task.cancel = (key) => {
    if (key === undefined) lookedAfter.add(interactor);
    cancel(key);
  };
}

/** Has a module that was just built warn of what its effects return, and of interactors that it leaves running. */
export function watchWiring({ effects, interactors, made }: Wiring): void {
  effects.forEach((effect, i) => {
    // A proxy and not a wrapper, so that the effect of `transfer` keeps its properties.
    if (typeof effect === 'function') effects[i] = new Proxy(effect, { apply: runEffect });
  });
  for (const interactor of interactors) lookedAfter.add(interactor);
  const unowned = ([...made] as object[]).filter((interactor) => !lookedAfter.has(interactor));
  // A parent may yet own them, or a teardown cancel them. That is known only when the whole stop is over.
  if (unowned.length) effects.unshift(() => () => void Promise.resolve().then(() => unowned.forEach(checkOwned)));
}

function checkOwned(interactor: object): void {
  if (lookedAfter.has(interactor) || !workers.has(interactor)) return;
  const { constructor } = interactor;
  warn(
    `A module has stopped without cancelling the ${constructor.name || 'interactor'} that it made. ` +
      'Pass it to scope.own. If it is to outlive the module, have the container provide it.',
    { place: constructor },
  );
}

function runEffect(effect: () => unknown): unknown {
  const result = effect();
  quietly(() => {
    if (tasks.has(result as object) && !assigns(effect)) {
      warn(
        'onStart returns a task, which is taken for a teardown and called when the module stops. ' +
          `Call it, as in () => interactor.load(). In ${excerptOf(effect)}`,
      );
    }
    if (['ready', 'flush', 'clear', 'stop'].every((name) => own(result, name)) && !assigns(effect)) {
      warn(
        'onStart returns the result of persist, which is no teardown, so the saving never stops. ' +
          `Call persist(store, { key, scope }) in the module's definition instead. In ${excerptOf(effect)}`,
      );
    }
  });
  return result;
}
