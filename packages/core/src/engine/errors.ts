import { Subject } from 'rxjs';

/** Reports an error that has no caller to go to, as RxJS does: to `config.onUnhandledError`, or else from a timer. */
export function report(error: unknown): void {
  // Inside `subscribe`, RxJS would swallow a stack overflow, and the report with it.
  const reports = new Subject();
  reports.subscribe();
  reports.error(error);
}

/** A short rendering of a value that was not what a function expected. */
export function describe(value: unknown): string {
  if (typeof value === 'number') return String(value); // JSON would show NaN and Infinity as null.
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

/** `contain` for work that can be done later. If it fails on a nearly full stack, this throws. */
export function containIfRoom(work: () => void): void {
  try {
    work();
  } catch (error) {
    requireStack();
    report(error);
  }
}

/**
 * Throws if the stack is nearly full. A callback that failed there is not to blame: the change was made from too deep,
 * and what is left of it has to be done later.
 */
export function requireStack(): void {
  // Arguments take a known amount of stack: 80 kB here. V8 wants half of that just to compile a function.
  Reflect.apply(Boolean, undefined, new Array(10_000));
}
