import { Observable } from 'rxjs';

/** Reports an error that has no caller to go to, as RxJS does: to `config.onUnhandledError`, or else from a timer. */
export function report(error: unknown): void {
  new Observable((subscriber) => subscriber.error(error)).subscribe();
}

/** A short rendering of a value that was not what a function expected. */
export function describe(value: unknown): string {
  try {
    return JSON.stringify(value).slice(0, 80);
  } catch {
    return typeof value; // JSON has no text for it.
  }
}

/** Calls `act` for every item, even if it throws for some. The first error is then thrown, and the others are reported. */
export function forAll<T>(items: readonly T[], act: (item: T) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      act(item);
    } catch (error) {
      if (errors.push(error) > 1) report(error);
    }
  }
  if (errors.length) throw errors[0];
}

/** Runs `work`, and reports what it throws. */
export function contain(work: () => void): void {
  try {
    work();
  } catch (error) {
    report(error);
  }
}
