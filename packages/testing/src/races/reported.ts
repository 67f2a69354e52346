import { timeoutProvider } from 'rxjs/internal/scheduler/timeoutProvider';
import { nodeProcess } from '../host.js';
import { currentOrigin } from './origin.js';

// RxJS throws an error that has no caller, planflow's included, from a timer. A real timer would fire in some later order,
// and a fake one never. The provider serves those reports alone, and its delegate is how RxJS's own TestScheduler gets them.

let previous: typeof timeoutProvider.delegate;

const delegate: typeof timeoutProvider.delegate = {
  setTimeout(report, ...rest) {
    const order = currentOrigin()?.order;
    if (!order) return previous ? previous.setTimeout(report, ...rest) : setTimeout(report, ...rest);
    void Promise.resolve()
      .then(report)
      .catch((error: unknown) => order.blame('An error was reported', error));
    return 0;
  },
  clearTimeout() {},
};

function onRejection(reason: unknown): void {
  const order = currentOrigin()?.order;
  if (order) order.blame('A promise rejected, and nothing handled it', reason);
  // Node would have thrown it, but for this listener.
  else if (nodeProcess()?.listenerCount?.('unhandledRejection') === 1) throw reason;
}

/**
 * Blames an order for its unhandled rejections, and for its reported errors that no `config.onUnhandledError` takes. Those of
 * an order that has closed are dropped, and those of other code go their usual way.
 */
export function catchReported(): void {
  [previous, timeoutProvider.delegate] = [timeoutProvider.delegate, delegate];
  nodeProcess()?.on?.('unhandledRejection', onRejection);
}

export function releaseReported(): void {
  timeoutProvider.delegate = previous;
  nodeProcess()?.off?.('unhandledRejection', onRejection);
}
