import { fromEvent, Subscription } from 'rxjs';
import { announceReset, type Listener, listenForResets } from './notices.js';
import type { PersistStorage } from './options.js';
import type { Slot } from './slot.js';
import { Turns } from './turns.js';

/** Who removed the key, should it be gone. It is `anyone` if another tab could have done so unheard. */
export type Remover = 'another' | 'anyone' | 'this page';

/** What those in one page share who save under the same key. No event passes between them. */
interface Neighbours {
  removals: number;
  farewell?: Promise<unknown> | undefined;
}

const neighbourhoods = new WeakMap<object, Map<string, Neighbours>>();

/** The others that save under the same key: how to take turns with them, hear of them and tell them. */
export class Tabs {
  /** There are none without Web Locks, or for a storage that no other tab can reach. */
  readonly turns: Turns | undefined;
  readonly #neighbours: Neighbours;
  readonly #slot: Slot;
  /** A storage other than the default may have no events, so its users tell each other on a channel. */
  readonly #channelName: string | undefined;
  #channel: BroadcastChannel | undefined;
  #removal: Remover = 'this page';
  #removalsSeen: number;
  readonly #isPrivate: boolean;
  #resetListener: Listener | undefined;
  #heardReset = 0;

  constructor(slot: Slot, storage: PersistStorage | undefined) {
    this.#slot = slot;
    this.#isPrivate = isSessionStorage(storage);
    const locks = typeof document === 'undefined' || this.#isPrivate ? undefined : globalThis.navigator?.locks;
    this.turns = locks ? new Turns(locks, slot) : undefined;
    if (locks && storage && typeof BroadcastChannel !== 'undefined') this.#channelName = `planflow:${slot.key}`;

    const byKey = neighbourhoods.get(storage ?? document) ?? new Map<string, Neighbours>();
    this.#neighbours = byKey.get(slot.key) ?? { removals: 0 };
    neighbourhoods.set(storage ?? document, byKey.set(slot.key, this.#neighbours));
    this.#removalsSeen = this.#neighbours.removals;
  }

  /** The last work of those in this page that have stopped or were reset. A successor reads only after it. */
  get farewell(): Promise<unknown> | undefined {
    return this.#neighbours.farewell;
  }

  /** Makes `work` part of the `farewell`. */
  leaveAfter(work: Promise<unknown>): void {
    const neighbours = this.#neighbours;
    const farewell = (neighbours.farewell = neighbours.farewell?.then(() => work) ?? work);
    void farewell.then(() => neighbours.farewell === farewell && (neighbours.farewell = undefined));
  }

  /** Calls `onChange` when another tab may have changed the storage. */
  listen(onChange: () => void): Subscription {
    const { key } = this.#slot;
    const listening = fromEvent<StorageEvent>(window, 'storage').subscribe((event) => {
      if (event.key !== key && event.key !== null) return;
      if (event.newValue === null) this.#removal = 'another';
      onChange();
    });
    if (this.#channelName) {
      const channel = (this.#channel = new BroadcastChannel(this.#channelName));
      channel.onmessage = onChange;
      listening.add(() => {
        channel.close();
        this.#channel = undefined;
      });
    }
    return listening;
  }

  /** The stamp of the last reset that was heard of, or 0. The storage may have been emptied of it since. */
  get heardReset(): number {
    return this.#heardReset;
  }

  /** Calls `onNotice` when another may have reset the key, until the returned function is called. */
  listenForResets(onNotice: () => void): () => void {
    this.#resetListener = (stamp) => {
      if (!this.#isPrivate) this.#heardReset = Math.max(this.#heardReset, stamp);
      onNotice();
    };
    return listenForResets(this.#slot.key, this.#resetListener);
  }

  /** Tells the others, stopped or not, that the key was reset. */
  announceReset(): void {
    announceReset(this.#slot.key, this.#resetListener);
  }

  /** Tells the other tabs that the storage has changed. */
  announce(): void {
    if (!this.#channelName) return;
    const channel = this.#channel ?? new BroadcastChannel(this.#channelName);
    channel.postMessage(null);
    if (channel !== this.#channel) channel.close();
  }

  /** Notes that events may have been missed. */
  noteAbsence(): void {
    if (this.#removal === 'this page') this.#removal = 'anyone';
  }

  /** Notes that the key was removed from here. */
  noteRemoval(): void {
    this.#removalsSeen = ++this.#neighbours.removals;
  }

  /** Who is behind a removal since this was last asked. */
  remover(): Remover {
    // A stamp can be read before its storage event arrives. An asynchronous storage has neither.
    if (this.turns?.othersWrote() || !this.#slot.synchronous) this.noteAbsence();
    const removal = this.#removalsSeen === this.#neighbours.removals ? this.#removal : 'another';
    this.#removalsSeen = this.#neighbours.removals;
    this.#removal = 'this page';
    return removal;
  }
}

function isSessionStorage(storage: PersistStorage | undefined): boolean {
  try {
    return storage === sessionStorage;
  } catch {
    return false; // It is blocked, so it is not the one that was passed.
  }
}
