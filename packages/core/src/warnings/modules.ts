import type { Wiring } from '../module/wiring.js';
import { own } from './sample.js';
import { declaresNew, excerptOf, returns } from './source.js';
import { quietly, warn } from './warn.js';

const tasks = /* @__PURE__ */ new WeakSet<object>();
/** For each interactor that has a task, its runs that are going or waiting. */
const runsOf = /* @__PURE__ */ new WeakMap<object, ReadonlySet<object>>();
const owned = /* @__PURE__ */ new WeakSet<object>();
/** The classes of interactor that a build has made and not owned. */
const madeBefore = /* @__PURE__ */ new WeakSet<object>();
/** Those of which each build makes its own. Any other may be the whole app's, made on first use. */
const madeEachTime = /* @__PURE__ */ new WeakSet<object>();

/** Notes a task of `interactor`, and where its `runs` are kept. */
export function watchTask(interactor: object, task: object, runs: ReadonlySet<object>): void {
  tasks.add(task);
  runsOf.set(interactor, runs);
}

/** Has a module that was just built warn of what its effects return, and of interactors that it leaves running. */
export function watchWiring({ effects, interactors, made }: Wiring, wire: (...args: never[]) => unknown): void {
  effects.forEach((effect, i) => {
    // A proxy and not a wrapper, so that the effect of `transfer` keeps its properties.
    if (typeof effect === 'function') effects[i] = new Proxy(effect, { apply: runEffect });
  });
  for (const interactor of interactors) owned.add(interactor);
  const unowned = ([...made] as object[]).filter((interactor) => !owned.has(interactor));
  for (const kind of new Set(unowned.map(({ constructor }) => constructor))) {
    if (madeBefore.has(kind) || declaresNew(wire, kind.name)) madeEachTime.add(kind);
    madeBefore.add(kind);
  }
  // The last effect's teardown is the first, so a run that another teardown starts does not count.
  if (unowned.length) effects.push(() => () => unowned.forEach(checkCancelled));
}

function checkCancelled(interactor: object): void {
  const { constructor } = interactor;
  const runs = runsOf.get(interactor);
  if (!runs?.size || owned.has(interactor) || !madeEachTime.has(constructor)) return;
  const atStop = [...runs];
  // A teardown or a parent may yet cancel them. That is known only when the whole stop is over.
  void Promise.resolve().then(() => {
    if (!atStop.some((run) => runs.has(run))) return;
    warn(
      `A module has stopped without cancelling the ${constructor.name || 'interactor'} that it made. ` +
        'Pass it to scope.own. If it is to outlive the module, have the container provide it.',
      { place: constructor },
    );
  });
}

function runEffect(effect: () => unknown): unknown {
  const result = effect();
  quietly(() => {
    if (tasks.has(result as object)) {
      warn(
        'onStart returns a task, which is taken for a teardown and called when the module stops. ' +
          `Call it, as in () => interactor.load(). In ${excerptOf(effect)}`,
      );
    }
    // One that does not come straight from a call has been kept, and may be stopped elsewhere.
    const isPersisted = ['ready', 'flush', 'clear', 'stop'].every((name) => own(result, name));
    if (isPersisted && returns(effect, /^[\w$., ]+@ ?([;}]|$)/)) {
      warn(
        'onStart returns the result of persist, which is no teardown, so the saving never stops. ' +
          `Call persist(store, { key, scope }) in the module's definition instead. In ${excerptOf(effect)}`,
      );
    }
  });
  return result;
}
