import { fromEvent, merge, type Subscription } from 'rxjs';

/** Knows when the page may be running its last code, so that nothing can wait for a lock. */
export class Leaving {
  #heard: Event | undefined;

  /** Whether such an event is being dispatched. The app's own listeners may come before ours or after. */
  get now(): boolean {
    return [this.#heard, window.event].some((event) => event?.eventPhase && mayBeLast(event));
  }

  /** Calls `onLeaving` in each such event. */
  listen(onLeaving: () => void): Subscription {
    const events = merge(fromEvent(window, 'pagehide'), fromEvent(document, 'visibilitychange'));
    return events.subscribe((event) => {
      if (!mayBeLast(event)) return;
      this.#heard = event;
      onLeaving();
    });
  }
}

// A phone may end a hidden page with no further event.
function mayBeLast({ type }: Event): boolean {
  if (type === 'visibilitychange') return document.visibilityState === 'hidden';
  return ['pagehide', 'unload', 'freeze'].includes(type);
}
