import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Presenter, Store } from 'planflow';
import { config } from 'rxjs';

/** Everything that `source` emits from now on. */
export function record(source) {
  const seen = [];
  source.subscribe((value) => seen.push(value));
  return seen;
}

/** The text of each warning from now on, in place of printing it. */
export function recordWarnings() {
  const warnings = [];
  jest.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
  return warnings;
}

export const nextTurn = () => new Promise((resolve) => setTimeout(resolve));

/** A promise with its `resolve` and `reject` attached. */
export function deferred() {
  let handles;
  const promise = new Promise((resolve, reject) => (handles = { resolve, reject }));
  return Object.assign(promise, handles);
}

/** The errors that RxJS reports as unhandled because of `act`. */
export async function unhandledErrors(act) {
  const errors = [];
  config.onUnhandledError = (error) => errors.push(error);
  try {
    await act();
    await nextTurn();
  } finally {
    config.onUnhandledError = null;
  }
  return errors;
}

/**
 * The indexes of the WeakRefs whose targets outlast full collections. While V8 compiles a function in the background, it
 * holds on to what that function last saw, so each attempt waits longer.
 */
export async function survivors(references) {
  setFlagsFromString('--expose-gc');
  let left;
  for (const wait of [0, 0, 0, 50, 200, 1000, 5000]) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    runInNewContext('gc')();
    left = references.flatMap((reference, index) => (reference.deref() ? index : []));
    if (!left.length) break;
  }
  return left;
}

/** Whether the target of a WeakRef is gone after a full collection. */
export const isCollected = async (reference) => !(await survivors([reference])).length;

export const storeOf = (fields) => Object.assign(new Store(), fields);

/** A presenter whose actions carry their own translation, for tests that are about the engine. */
export function scripted(options = {}) {
  const presenter = new Presenter(new Store(), { translate: ({ run }) => void run(), ...options }, options);
  const act = (run, type = 'scripted') => presenter.dispatch({ type, run });
  return { presenter, act };
}

export function fail(message = 'boom') {
  throw new Error(message);
}
