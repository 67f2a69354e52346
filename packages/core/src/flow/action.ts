import { describe } from '../engine/errors.js';

/** Something that happened, told as data. A feature's actions are a union on `type`. */
export interface Action {
  readonly type: string;
}

/** Anything that takes actions of type `A`: a presenter, a dispatcher, or a recorder in a test. */
export interface Dispatchable<A extends Action> {
  // A property and not a method, because TypeScript checks only a property's parameter strictly.
  readonly dispatch: (action: A) => void;
}

export function assertAction(action: Action): void {
  if (typeof action?.type !== 'string') throw noType(action);
}

function noType(action: unknown): Error {
  const got = process.env.NODE_ENV === 'production' ? action : describe(action);
  return new Error(`An action needs a string "type", but got ${got}. Dispatch { type: '...' }.`);
}
