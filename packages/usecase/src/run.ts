import { firstValueFrom, fromEvent, isObservable, type Observable, takeUntil, throwIfEmpty } from 'rxjs';
import { reasonOf, throwIfAborted } from './abort.js';
import { InteractorError } from './interactor-error.js';

/** One thing that the app can do. It returns a value, a promise or an observable (of which the first value counts), or throws. */
export interface UseCase<P, R> {
  /** Does the work. `signal` aborts when the caller no longer wants the result. */
  readonly execute: (parameter: P, context: { readonly signal: AbortSignal }) => R | PromiseLike<R> | Observable<R>;
}

/** Runs a use case to its one outcome. Once `signal` aborts, that is the abort, whatever the use case goes on to do. */
export function run<P, R>(useCase: UseCase<P, R>, parameter: P, signal = new AbortController().signal): R | Promise<R> {
  throwIfAborted(signal);
  let result: ReturnType<UseCase<P, R>['execute']>;
  try {
    result = useCase.execute(parameter, { signal });
  } catch (error) {
    throw signal.aborted ? reasonOf(signal) : error;
  }
  if (isObservable(result)) {
    throwIfAborted(signal);
    return untilAborted(firstValue(result as Observable<R>, signal), signal);
  }
  if (isPromiseLike<R>(result)) return untilAborted(result, signal);
  throwIfAborted(signal);
  return result as R;
}

export function assertUseCase(useCase: UseCase<never, unknown>): void {
  if (typeof useCase?.execute !== 'function') {
    throw new Error(`Expected a use case, but got ${typeof useCase} with no execute method. Pass defineUseCase(fn).`);
  }
}

function isPromiseLike<R>(value: unknown): value is PromiseLike<R> {
  return typeof (value as PromiseLike<R> | undefined)?.then === 'function';
}

function firstValue<R>(source: Observable<R>, signal: AbortSignal): Promise<R> {
  const empty = (): Error =>
    new InteractorError("A use case's observable completed with no value. Emit one, if only undefined.", {
      code: 'empty',
    });
  return firstValueFrom(source.pipe(takeUntil(fromEvent(signal, 'abort')), throwIfEmpty(empty)));
}

function untilAborted<R>(work: PromiseLike<R>, signal: AbortSignal): Promise<R> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(reasonOf(signal));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void Promise.resolve(work)
      .then(resolve, reject)
      .then(() => signal.removeEventListener('abort', abort));
  });
}
