import type { SchedulerLike } from 'rxjs';
import { watchHandlers } from '../warnings/handlers.js';
import type { Action } from './action.js';

/** Turns actions into writes to a store. It is synchronous, and the only role that writes. */
export interface Translator<A extends Action, S> {
  /** Applies one action. Under a presenter this is a transaction: if it throws, nothing has changed. */
  readonly translate: (action: A, store: S) => void;
  /** With a scheduler, actions wait for its next tick and then apply in order, as one batch. */
  readonly scheduler?: SchedulerLike | undefined;
}

/** Creates a translator from one handler for each type of action. A missing handler does not compile. */
export function createTranslator<A extends Action, S>(
  handlers: { readonly [Case in A as Case['type']]: (action: Case, store: S) => void },
  options?: { readonly scheduler?: SchedulerLike | undefined },
): Translator<A, S> {
  // With no prototype, "toString" finds no handler, and the lookup stays a plain property read.
  const table = Object.setPrototypeOf({ ...handlers }, null) as Record<string, (action: A, store: S) => void>;
  const translator: Translator<A, S> = {
    scheduler: options?.scheduler,
    translate(action, store) {
      const handler = table[action?.type];
      if (typeof handler !== 'function') throw noHandler(action, table);
      return handler(action, store); // Returned so that the presenter can tell an async handler by its promise.
    },
  };
  if (process.env.NODE_ENV !== 'production') watchHandlers(table, translator);
  return translator;
}

function noHandler(action: Action, table: object): Error {
  return new Error(`No handler for the action "${action?.type}". Add one beside: ${Object.keys(table).join(', ')}.`);
}
