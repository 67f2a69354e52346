import { Observable } from 'rxjs';
import { reasonOf } from './abort.js';
import { assertUseCase, run, type UseCase } from './run.js';

/** Where the one outcome of a call goes. As a private alias it is inlined in users' declarations, and needs no name. */
type Callbacks<R> = {
  /** Takes the response. */
  onComplete?(response: R): void;
  /** Takes the failure. Without it, the failure is unhandled. */
  onError?(error: unknown): void;
};

/**
 * A use case that can be called in any style. With two type arguments it is the type that all kinds fit, and so the
 * one to ask for as a dependency. `Direct` narrows what a direct call returns.
 */
export interface AnyUseCase<P, R, Direct = R | Promise<R>> {
  /** Runs it: synchronously if it is synchronous, else as a promise. A task can pass its own context. */
  (parameter: P, context?: { readonly signal?: AbortSignal }): Direct;
  /** The same as a direct call. */
  readonly execute: (parameter: P, context?: { readonly signal?: AbortSignal }) => Direct;
  /** Runs it anew for each subscriber. Unsubscribing aborts it. */
  readonly observe: (parameter: P) => Observable<R>;
  /** Runs it and calls one of the callbacks, or neither after `cancel`. */
  readonly call: (parameter: P, callbacks?: Callbacks<R>) => { readonly cancel: () => void };
}

type Work<P, Result> = (parameter: P, context: { readonly signal: AbortSignal }) => Result;
type Response<Result> = Result extends Observable<infer R> ? R : Awaited<Result>;
type Direct<Result> = Result extends Observable<unknown> | PromiseLike<unknown> ? Promise<Response<Result>> : Result;

/** Makes a function, or an object with `execute`, callable directly, as an observable, and with callbacks. */
export function defineUseCase<P = void, Result = void>(
  definition: Work<P, Result> | { readonly execute: Work<P, Result> },
): AnyUseCase<P, Response<Result>, Direct<Result>>;
export function defineUseCase<P, R>(definition: UseCase<P, R>['execute'] | UseCase<P, R>): AnyUseCase<P, R> {
  const useCase = typeof definition === 'function' ? { execute: definition } : definition;
  assertUseCase(useCase);
  // The caller of an async function expects no synchronous throw, not even for a signal that has aborted already.
  const isAsync = Object.prototype.toString.call(useCase.execute) === '[object AsyncFunction]';

  const execute: AnyUseCase<P, R>['execute'] = (parameter, context) =>
    isAsync && context?.signal?.aborted
      ? Promise.reject(reasonOf(context.signal))
      : run(useCase, parameter, context?.signal);

  const observe = (parameter: P): Observable<R> =>
    new Observable((subscriber) => {
      const controller = new AbortController();
      let ended = false;
      const complete = (response: R): void => {
        ended = true;
        subscriber.next(response);
        subscriber.complete();
      };
      const fail = (error: unknown): void => {
        ended = true;
        subscriber.error(error);
      };
      subscriber.add(() => void (ended || controller.abort()));
      try {
        const result = run(useCase, parameter, controller.signal);
        if (result instanceof Promise) result.then(complete, fail);
        else complete(result);
      } catch (error) {
        fail(error);
      }
    });

  const call: AnyUseCase<P, R>['call'] = (parameter, callbacks) => {
    const subscription = observe(parameter).subscribe({
      next: callbacks?.onComplete?.bind(callbacks),
      error: callbacks?.onError?.bind(callbacks),
    });
    return { cancel: () => subscription.unsubscribe() };
  };

  return Object.assign(execute, { execute, observe, call });
}
