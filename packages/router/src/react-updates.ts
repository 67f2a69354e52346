import type { RouterHistory } from './history.js';

type Subscriber = (state?: unknown, details?: object) => void;

interface Updates {
  readonly state: unknown;
  subscribe(subscriber: Subscriber): () => void;
}

const listeners = new WeakMap<Updates, RouterHistory['listen']>();

/**
 * Listens to React Router without costing `RouterProvider` an update.
 *
 * The provider reads the state as it renders, and subscribes only when it commits. To bridge that gap the router keeps
 * an update that nobody heard, and gives it to the next subscriber. Any listener defeats this, and the router offers no
 * other way to listen. So `subscribe` is wrapped, once, to pass on an update that only planflow has heard.
 */
export function listenerOf(router: Updates): RouterHistory['listen'] {
  const known = listeners.get(router);
  if (known) return known;

  const subscribe = router.subscribe.bind(router);
  const others = new Set<Subscriber>();
  let unheard: object | undefined;

  Reflect.set(router, 'subscribe', (subscriber: Subscriber) => {
    const details = unheard;
    unheard = undefined;
    others.add(subscriber);
    const unsubscribe = subscribe(subscriber);
    // The provider subscribes in a layout effect, where it can neither flush nor start a view transition.
    if (details) subscriber(router.state, { ...details, flushSync: false, viewTransitionOpts: undefined });
    return () => {
      others.delete(subscriber);
      return unsubscribe();
    };
  });

  const listen: RouterHistory['listen'] = (onChange) =>
    subscribe((_, details) => {
      if (!others.size) unheard = details;
      onChange();
    });
  listeners.set(router, listen);
  return listen;
}
