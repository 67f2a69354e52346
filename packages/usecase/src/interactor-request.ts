/** Exists only in types: it ties a request to its response. */
declare const response: unique symbol;

/** A request for an `InteractorExecutor`. Extend it with parameters, and with callbacks of its own such as progress. */
export class InteractorRequest<Response = void> {
  declare readonly [response]: Response;

  constructor({ onComplete, onError }: Pick<InteractorRequest<Response>, 'onComplete' | 'onError'> = {}) {
    if (onComplete) this.onComplete = onComplete;
    if (onError) this.onError = onError;
  }

  /** Takes the response. Pass it to the constructor, assign it, or define it in a subclass. */
  onComplete?(response: Response): void;

  /** Takes the failure, which is then no unhandled rejection. */
  onError?(error: unknown): void;
}

/** The type of response that a request gets. */
export type ResponseOf<Request> = Request extends { readonly [response]: infer Response } ? Response : unknown;
