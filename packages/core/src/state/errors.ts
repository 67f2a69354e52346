import { Observable } from 'rxjs';

/** Reports an error that has no caller to go to, as RxJS does: to `config.onUnhandledError`, or else from a timer. */
export function report(error: unknown): void {
  new Observable((subscriber) => subscriber.error(error)).subscribe();
}

/** A short rendering of a value that was not what a function expected. */
export function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  try {
    return (JSON.stringify(value) ?? String(value)).slice(0, 80);
  } catch {
    return `a value of type ${typeof value}`;
  }
}
