/** A failure with a `code` that callers can branch on. */
export class InteractorError extends Error {
  override readonly name: string = 'InteractorError';
  /** What kind of failure this is. planflow's own codes are `'unregistered'`, `'duplicate'` and `'empty'`. */
  readonly code: string | number | undefined;
  /** Anything else that the caller may need, such as the fields that were invalid. */
  readonly details: unknown;

  constructor(message: string, options: { code?: string | number; details?: unknown; cause?: unknown } = {}) {
    super(message, options);
    this.code = options.code;
    this.details = options.details;
  }
}
