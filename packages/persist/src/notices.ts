import { fromEvent, Subscription } from 'rxjs';
import { RESET, stampIn } from './slot.js';

/** Hears that a key may have been reset, in any storage. Only the event of a storage brings a stamp; else it is 0. */
export type Listener = (stamp: number) => void;

/** They are held weakly, since a stopped module listens too, and may be dropped without a word. */
const listeners = new Map<{ deref(): Listener | undefined }, string>();
let page: Subscription | undefined;
let channel: BroadcastChannel | undefined;

/** Calls `listener` for the resets of `key`, in this page and in others, for as long as the caller holds on to it. */
export function listenForResets(key: string, listener: Listener): () => void {
  // Some edge runtimes have no WeakRef.
  const reference = typeof WeakRef === 'undefined' ? { deref: () => listener } : new WeakRef(listener);
  listeners.set(reference, key);
  prune();
  if (typeof document !== 'undefined') page ??= listenToPage();
  return () => {
    listeners.delete(reference);
    prune();
  };
}

/** Tells all that listen, but for `sender`, that `key` was reset. */
export function announceReset(key: string, sender: Listener | undefined): void {
  channel?.postMessage(key);
  void Promise.resolve().then(() => tell((other, listener) => other === key && listener !== sender && listener(0)));
}

function listenToPage(): Subscription {
  const listening = fromEvent<StorageEvent>(window, 'storage').subscribe((event) => {
    // A wrapper may have put a prefix before the key.
    if (!event.key?.endsWith(RESET)) return;
    tell((key, listener) => listener(event.key === key + RESET ? stampIn(event.newValue) : 0));
  });
  // A page hears nothing while it is in the back/forward cache.
  const shown = fromEvent<PageTransitionEvent>(window, 'pageshow');
  listening.add(shown.subscribe(({ persisted }) => persisted && tell((_, listener) => listener(0))));

  if (typeof BroadcastChannel !== 'undefined') {
    const opened = (channel = new BroadcastChannel('planflow-resets'));
    opened.onmessage = ({ data }) => tell((key, listener) => key === data && listener(0));
    (opened as { unref?(): void }).unref?.(); // Under a simulated DOM, Node's channel would keep the process alive.
    listening.add(() => opened.close());
  }
  return listening;
}

function tell(call: (key: string, listener: Listener) => void): void {
  for (const [reference, key] of [...listeners]) {
    const listener = reference.deref();
    if (listener && listeners.has(reference)) call(key, listener);
  }
}

function prune(): void {
  for (const reference of listeners.keys()) if (!reference.deref()) listeners.delete(reference);
  if (listeners.size) return;
  page?.unsubscribe();
  page = channel = undefined;
}
