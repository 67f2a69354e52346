import { useEffect, useInsertionEffect, useLayoutEffect, useRef } from 'react';
import type { Observable, Subscription } from 'rxjs';
import { handOver } from '../../shared/src/binding/follow.js';

interface Link<T> {
  readonly source: Observable<T>;
  readonly subscription: Subscription;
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
    link.current?.subscription.unsubscribe();
    link.current = undefined;
  };

  // A layout effect connects, because those run before the effects that start modules. React 18 warns of them on a server.
  const useEarlyEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect;
  useEarlyEffect(() => {
    if (link.current?.source === source) return;
    handOver(link.current && disconnect, source, () => {
      link.current = { source, subscription: source.subscribe((value) => newest.current?.(value)) };
    });
  }, [source]);

  // A plain effect disconnects, because React also cleans up layout effects while a Suspense fallback shows.
  useEffect(() => disconnect, []);
}
