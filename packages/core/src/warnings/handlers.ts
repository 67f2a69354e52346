// What a handler returns is ignored. An arrow function returns something by accident, so most results mean nothing.
import { isPlainObject } from '../../../shared/src/data/plain.js';
import { Cell } from '../engine/cell.js';
import { same } from '../engine/same.js';
import { clock } from '../engine/transaction.js';
import type { Action } from '../flow/action.js';
import type { Translator } from '../flow/translator.js';
import { type ReadonlyCollection, rowListOf } from '../state/collection.js';
import { own } from './sample.js';
import { excerptOf, returns } from './source.js';
import { quietly, warn } from './warn.js';

type Handler = (action: never, store: never) => unknown;

/** The types of action that each `translate` has handlers for. */
const handled = /* @__PURE__ */ new WeakMap<object, readonly string[]>();
/** For a `dispatch` that is known to lead to one presenter: the types that it handles, and has not yet been sent. */
const awaited = /* @__PURE__ */ new WeakMap<object, Set<unknown>>();

/** Has each handler of `table` warn if it writes nothing and returns a new state. */
export function watchHandlers(table: Record<string, Handler>, translator: { readonly translate: object }): void {
  handled.set(translator.translate, Object.keys(table));
  for (const [type, handler] of Object.entries(table)) {
    if (typeof handler === 'function') table[type] = (action, store) => runHandler(handler, undefined, action, store);
  }
}

/** The same for a translator that was written by hand. That one is the app's own, so another stands in for it. */
export function watchTranslator<A extends Action, S>(translator: Translator<A, S>): Translator<A, S> {
  if (handled.has(own(translator, 'translate') as object)) return translator;
  return {
    get scheduler() {
      return translator.scheduler;
    },
    translate: (action, store) => runHandler(translator.translate, translator, action, store),
  };
}

function runHandler(handler: Handler, owner: object | undefined, action: Action, store: unknown): unknown {
  const before = clock;
  const result = handler.call(owner, action as never, store as never);
  if (result && clock === before && quietly(() => isNewState(result, store as object, handler))) {
    warn(
      `The handler of "${action.type}" returns a new state, which is ignored. ` +
        `Write to the store instead, as in store.count.next(1). In ${excerptOf(handler)}`,
    );
  }
  return result;
}

/** A literal that spreads a state's value, or that has the store's fields with a new value in one. */
function isNewState(result: unknown, store: object, handler: Handler): boolean {
  if (!(Array.isArray(result) || isPlainObject(result))) return false;
  if (returns(handler, /^[[{][^;]*\.\.\.[\w$.]+\.value\b/)) return true;
  if (!returns(handler, /^\{/)) return false;
  const keys = Object.keys(result);
  return (
    keys.every((key) => Object.hasOwn(store, key)) && keys.some((key) => differs(own(store, key), own(result, key)))
  );
}

function differs(field: unknown, value: unknown): boolean {
  if (value === field) return false;
  const cell = own(field, 'cell');
  if (cell instanceof Cell) return cell.height === 0 && !same(cell.current, value);
  const rows = rowListOf(field as ReadonlyCollection<unknown, unknown>);
  return !!rows && Array.isArray(value) && value.length !== rows.count.current;
}

/** Keeps track of the types of action that a presenter handles and has not yet been sent. */
export function watchPresenter<A extends Action>(
  presenter: { dispatch: (action: A) => void },
  translator: object,
): void {
  const types = new Set<unknown>(handled.get(own(translator, 'translate') as object));
  if (!types.size) return;
  const { dispatch } = presenter;
  presenter.dispatch = (action) => {
    if (types.size) types.delete(quietly(() => own(action, 'type')));
    dispatch(action);
  };
  awaited.set(presenter.dispatch, types);
}

/** Notes that `dispatch` passes its actions, as they are, to `receive`. */
export function noteRoute(dispatch: object, receive: object): void {
  const types = awaited.get(receive);
  if (types) awaited.set(dispatch, types);
}

/** Whether `dispatch` leads to a presenter that has a handler for `type`, and has never been sent such an action. */
export function isAwaited(dispatch: object, type: unknown): type is string {
  return !!awaited.get(dispatch)?.has(type);
}
