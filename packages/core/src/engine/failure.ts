/** An error in the place of a value. It is cached and passed along the graph as a value is. */
export class Failure {
  readonly #error: unknown;

  constructor(error: unknown) {
    this.#error = error;
  }

  get error(): unknown {
    return this.#error;
  }

  /** Unlike `instanceof`, this runs none of a proxy's traps, so no value can make it throw. */
  static is(value: unknown): value is Failure {
    return typeof value === 'object' && value !== null && #error in value;
  }
}

/** Published in the place of a value when a state completes. */
export const COMPLETION = /* @__PURE__ */ new Failure(undefined);

export function unwrap<T>(value: T | Failure): T {
  if (Failure.is(value)) throw value.error;
  return value;
}
