import { useEffect, useInsertionEffect, useLayoutEffect, useRef } from 'react';
import type { Observable, Subscription } from 'rxjs';

interface Link<T> {
  readonly source: Observable<T>;
  subscription?: Subscription;
}

/** Calls the newest `handler` with each emission of `source`, while the component is mounted. */
export function useSubscription<T>(source: Observable<T>, handler: (value: T) => void): void {
  const newest = useRef<typeof handler>(undefined);
  const link = useRef<Link<T>>(undefined);

  useInsertionEffect(() => {
    newest.current = handler;
    return () => (newest.current = undefined);
  });

  const disconnect = (): void => {
    link.current?.subscription?.unsubscribe();
    link.current = undefined;
  };

  // A layout effect connects, because those run before the effects that start modules. React 18 warns of them on a server.
  const useEarlyEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect;
  useEarlyEffect(() => {
    if (link.current?.source === source) return;
    // The last source is let go only afterwards, so that what both depend on stays connected.
    const previous = link.current;
    const current: Link<T> = (link.current = { source });
    try {
      current.subscription = source.subscribe((value) => link.current === current && newest.current?.(value));
    } finally {
      previous?.subscription?.unsubscribe();
    }
  }, [source]);

  // A plain effect disconnects, because React also cleans up layout effects while a Suspense fallback shows.
  useEffect(() => disconnect, []);
}
