import { throwError } from 'rxjs';

/** Calls a user's callback, whose error is not the caller's. It is reported as RxJS reports unhandled errors. */
export function contain(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    throwError(() => error).subscribe();
  }
}
