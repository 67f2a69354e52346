import { timeoutProvider } from 'rxjs/internal/scheduler/timeoutProvider';

// RxJS throws an error that has no caller, planflow's included, from a timer. A real timer would fire in some later order,
// and a fake one never. The provider serves those reports alone, and its delegate is how RxJS's own TestScheduler gets them.

type Listener = (error: unknown) => void;

const listeners = new Set<Listener>();
let previous: typeof timeoutProvider.delegate;

const delegate: typeof timeoutProvider.delegate = {
  setTimeout(report) {
    void Promise.resolve()
      .then(report)
      .catch((error: unknown) => listeners.forEach((listener) => listener(error)));
    return 0;
  },
  clearTimeout() {},
};

/** Hands `listener` each reported error that no `config.onUnhandledError` takes, until the returned function is called. */
export function catchReported(listener: Listener): () => void {
  if (!listeners.size) [previous, timeoutProvider.delegate] = [timeoutProvider.delegate, delegate];
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (!listeners.size) timeoutProvider.delegate = previous;
  };
}
