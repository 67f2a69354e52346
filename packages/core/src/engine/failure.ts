/** An error in the place of a value. It is cached and passed along the graph as a value is. */
export class Failure {
  declare readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

/** Published in the place of a value when a state completes. */
export const COMPLETION = /* @__PURE__ */ new Failure(undefined);

export function isFailure(value: unknown): value is Failure {
  try {
    return typeof value === 'object' && value instanceof Failure;
  } catch {
    return false; // A proxy that is revoked, or whose trap throws, is a value like any other.
  }
}

export function unwrap<T>(value: T | Failure): T {
  if (isFailure(value)) throw value.error;
  return value;
}
