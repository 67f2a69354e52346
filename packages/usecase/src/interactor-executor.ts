import { contain } from '../../core/src/internal.js';
import { reasonOf } from './abort.js';
import { InteractorError } from './interactor-error.js';
import type { InteractorRequest, ResponseOf } from './interactor-request.js';
import { assertUseCase, run, type UseCase } from './run.js';

type AnyRequest = InteractorRequest<unknown>;
type RequestClass<Request> = abstract new (...args: never[]) => Request;
type Handler<Request> = UseCase<Request, ResponseOf<Request>>;

/** Routes each request to the use case that is registered for its class. */
export class InteractorExecutor {
  readonly #handlers = new Map<RequestClass<AnyRequest>, () => UseCase<never, unknown>>();

  protected get [Symbol.toStringTag](): string {
    return 'InteractorExecutor';
  }

  /** Has `useCase` handle the requests of exactly this class. A class can be registered once. */
  register<Request extends AnyRequest>(type: RequestClass<Request>, useCase: Handler<NoInfer<Request>>): this {
    assertUseCase(useCase);
    return this.registerLazy<Request>(type, () => useCase);
  }

  /** Like `register`, but the use case is made when it is first needed. */
  registerLazy<Request extends AnyRequest>(
    type: RequestClass<Request>,
    factory: () => Handler<NoInfer<Request>>,
  ): this {
    if (this.#handlers.has(type)) {
      const message = `${type.name} has a use case already. Register each request once, or use another executor.`;
      throw new InteractorError(message, { code: 'duplicate' });
    }
    let useCase: Handler<Request> | undefined;
    this.#handlers.set(type, () => (useCase ??= factory()));
    return this;
  }

  /** The use case for this class of request. It throws if there is none. */
  get<Request extends AnyRequest>(type: RequestClass<Request>): Handler<Request> {
    const handler = this.#handlers.get(type);
    if (!handler) {
      const message = `${type.name} has no use case. Call register(${type.name}, useCase) first.`;
      throw new InteractorError(message, { code: 'unregistered' });
    }
    const useCase = handler();
    assertUseCase(useCase);
    return useCase as Handler<Request>;
  }

  /** Runs the request's use case and calls one of its callbacks. If `signal` aborts, it rejects and calls neither. */
  execute<Request extends AnyRequest>(
    request: Request,
    { signal }: { readonly signal?: AbortSignal } = {},
  ): Promise<ResponseOf<Request>> {
    const type = request.constructor as RequestClass<Request>;
    const outcome = new Promise<ResponseOf<Request>>((resolve) => resolve(run(this.get(type), request, signal)));
    const delivered = outcome.then(
      (response) => {
        if (signal?.aborted) return rejectQuietly(reasonOf(signal));
        contain(() => request.onComplete?.(response));
        return response;
      },
      (error: unknown) => {
        if (signal?.aborted) return rejectQuietly(reasonOf(signal));
        if (!request.onError) throw error;
        contain(() => request.onError?.(error));
        return rejectQuietly(error);
      },
    );
    // Someone knows of this failure already. It still reaches a caller who awaits, but is not unhandled if none does.
    const rejectQuietly = (error: unknown): never => {
      delivered.catch(() => {});
      throw error;
    };
    return delivered;
  }
}
