import { describe } from '../engine/errors.js';

/** Exists only in types: it ties a token to what it stands for. */
declare const provides: unique symbol;

/** Stands for a dependency of type `T`. Tokens are told apart by identity; the name is for error messages. */
export interface Token<T> {
  readonly name: string;
  readonly [provides]: (value: T) => T;
}

/** Where dependencies come from: a container, a module's scope, or the argument of a factory. */
export interface Resolver {
  /** The dependency that `token` stands for. It throws if nothing provides it. */
  get<T>(token: Token<T>): T;
}

/** Creates a token: `const Clock = token<() => Date>('Clock')`. */
export function token<T>(name: string): Token<T> {
  return { name } as Token<T>;
}

export function assertToken<T>(token: Token<T>): void {
  if (typeof token?.name !== 'string') {
    throw new Error(
      `Expected a token, but got ${describe(token)}. Make one with token(name), and check for a circular import.`,
    );
  }
}
