// Guesses lie on the stores in layers, in call order, and every ordinary write belongs beneath them all.
//
// A layer marks each place that it reads or writes, and journals its writes. When a transaction first touches a place
// on which a higher layer has a conflicting mark, that layer is lifted: its writes are taken back, inside that same
// transaction. After the commit, the lifted layers are applied again. So a transaction that touches nothing marked
// costs a lookup, and no cost depends on the size of a store.
import { Emitter } from './emitter.js';
import { contain, requireStack } from './errors.js';
import { Journal, type Journaled, unrecorded } from './journal.js';
import { PlaceMap } from './place-map.js';
import { afterValues } from './publication.js';
import { same } from './same.js';
import {
  begin,
  dropDispatches,
  hold,
  isWriting,
  onRollback,
  overlay,
  type Overlay,
  rollBack,
  sendEvent,
  setOverlay,
  transact,
  transaction,
} from './transaction.js';

/** One guessed action, in one presenter. */
export interface Layer {
  /** Its place in call order, from 1. */
  readonly order: number;
  /** Makes the writes. It is called again whenever what it read or wrote has changed beneath. */
  translate(): void;
  /** `next`, with as much of `shown` in it as holds the same data. */
  reuse(shown: unknown, next: unknown): unknown;
  /** These two are called once all layers are in place again. A layer that throws is gone. */
  onFirstApplied(): void;
  onError(error: unknown, isFirst: boolean): void;
}

type Mark = readonly [owner: object, key: unknown, exclusive: boolean];

interface Entry {
  readonly layer: Layer;
  /** Only while it is applied. */
  journal?: Journal | undefined;
  marks: Mark[];
  isFirst: boolean;
}

/** Emits after what lies beneath some guess may have changed, which no value need show. */
export const changesBeneath = /* @__PURE__ */ new Emitter<void>();

/** Runs `change`, which may add and remove layers and run transactions. Lifted layers come back only after it. */
export function rearrange(change: (layers: Layers) => void): Layers {
  const layers = (overlay as Layers | undefined) ?? new Layers();
  layers.rearrange(change);
  return layers;
}

/** What `read` gives with no guess applied. */
export function beneathGuesses<R>(read: () => R): R {
  if (!overlay || isWriting()) return read();
  return hold(() => {
    begin();
    try {
      return read();
    } finally {
      rollBack();
    }
  });
}

class Layers implements Overlay {
  applying: Overlay['applying'];
  /** In call order. */
  #entries: Entry[] = [];
  /** For each place, the layers that have a shared mark on it, and those that have an exclusive one, in call order. */
  readonly #marked = new PlaceMap<object, [shared: Entry[], exclusive: Entry[]]>();
  /** The layer that is being applied. With none, the transaction is an ordinary one. */
  #actor: Entry | undefined;
  #isOwnWrite = false;
  #isHeld = false;
  #isUnsettled = false;
  /** What subscribers have seen at the places that were lifted since the last publication. */
  #shown: PlaceMap<Journaled, unknown> | undefined;

  rearrange(change: (layers: Layers) => void): void {
    setOverlay(this);
    this.#isHeld = this.#isUnsettled = true;
    try {
      change(this);
    } finally {
      this.#isHeld = false;
      this.restack();
    }
  }

  add(layer: Layer): void {
    insert(this.#entries, { layer, marks: [], isFirst: true });
  }

  has(layer: Layer): boolean {
    return this.#entries.some((entry) => entry.layer === layer);
  }

  /** Tells whether the layer was there. */
  remove(layer: Layer): boolean {
    const entry = this.#entries.find((candidate) => candidate.layer === layer);
    if (entry?.journal) transact(() => this.#lift(entry));
    this.#entries = this.#entries.filter((other) => other !== entry);
    return !!entry;
  }

  touch(owner: object, key: unknown, exclusive: boolean): void {
    if (!transaction || this.#isOwnWrite) return;
    const actor = this.#actor;
    const mark = [owner, key, exclusive] as const;
    this.#liftAbove(actor?.layer.order ?? 0, mark);
    if (actor && this.#mark(actor, mark)) actor.marks.push(mark);
  }

  restack(): void {
    if (this.#isHeld || !this.#isUnsettled) return;
    const news: (() => void)[] = [];
    const applied: Entry[] = [];
    this.#isHeld = true;
    try {
      for (const entry of this.#entries) if (!entry.journal && this.#apply(entry, news)) applied.push(entry);
      if (this.#shown) transact(() => this.#asOwnWrite(() => applied.forEach((entry) => this.#keepIdentities(entry))));
      this.#isUnsettled = false;
    } finally {
      this.#isHeld = false;
    }
    // What was shown may still be needed, by a guess that takes another's place before the publication.
    if (!this.#entries.length && !this.#shown) setOverlay(undefined);
    news.forEach(contain);
  }

  #apply(entry: Entry, news: (() => void)[]): boolean {
    const { layer, isFirst } = entry;
    const journal = new Journal();
    this.#actor = entry;
    this.applying = isFirst ? 'first' : 'again';
    try {
      transact(() => {
        onRollback(() => this.#unmark(entry));
        journal.record(layer.translate);
        if (!isFirst) dropDispatches();
      });
    } catch (error) {
      requireStack();
      this.#entries = this.#entries.filter((other) => other !== entry);
      news.push(() => layer.onError(error, isFirst));
      return false;
    } finally {
      this.#actor = this.applying = undefined;
    }
    entry.journal = journal;
    entry.isFirst = false;
    if (isFirst) news.push(layer.onFirstApplied);
    return true;
  }

  #liftAbove(order: number, [owner, key, exclusive]: Mark): void {
    const users = this.#marked.get(owner, key);
    if (!users) return;
    for (const entries of exclusive ? users : [users[1]]) {
      for (let top; (top = entries.at(-1)) && top.layer.order > order;) this.#lift(top);
    }
  }

  #lift(entry: Entry): void {
    const { journal, marks, layer } = entry;
    for (const mark of marks) this.#liftAbove(layer.order, mark);
    this.#isUnsettled = true;
    if (!this.#actor) sendEvent(changesBeneath.delivery());
    onRollback(() => {
      Object.assign(entry, { journal, marks });
      for (const mark of marks) this.#mark(entry, mark);
    });
    this.#unmark(entry);
    this.#asOwnWrite(() => {
      const shown = this.#shown ?? this.#rememberShown();
      for (const [subject, key] of journal!.places()) shown.ensure(subject, key, () => subject.peek(key));
      journal!.takeBack(() => true);
    });
  }

  #rememberShown(): PlaceMap<Journaled, unknown> {
    afterValues(() => {
      this.#shown = undefined;
      if (!this.#entries.length) setOverlay(undefined);
    });
    return (this.#shown = new PlaceMap());
  }

  #keepIdentities({ journal, layer }: Entry): void {
    for (const [subject, key] of journal!.places()) {
      const value = subject.peek(key);
      const kept = this.#shown!.has(subject, key) ? layer.reuse(this.#shown!.get(subject, key), value) : value;
      if (!same(kept, value)) subject.poke(key, kept);
    }
  }

  /** Runs `writes`, which lift no layer, and are part of no guess and of no step of an undo history. */
  #asOwnWrite(writes: () => void): void {
    this.#isOwnWrite = true;
    try {
      unrecorded(writes);
    } finally {
      this.#isOwnWrite = false;
    }
  }

  /** Tells whether the mark is new. */
  #mark(entry: Entry, [owner, key, exclusive]: Mark): boolean {
    return insert(this.#marked.ensure(owner, key, () => [[], []])[exclusive ? 1 : 0], entry);
  }

  #unmark(entry: Entry): void {
    for (const [owner, key, exclusive] of entry.marks) {
      const users = this.#marked.get(owner, key);
      const entries = users?.[exclusive ? 1 : 0];
      const at = entries?.lastIndexOf(entry) ?? -1;
      if (at >= 0) entries!.splice(at, 1);
      if (users?.every(({ length }) => !length)) this.#marked.delete(owner, key);
    }
    entry.journal = undefined;
    entry.marks = [];
  }
}

/** Keeps `entries` in call order, and tells whether `entry` is new to them. */
function insert(entries: Entry[], entry: Entry): boolean {
  let at = entries.length;
  while (at && entries[at - 1]!.layer.order > entry.layer.order) at--;
  if (entries[at - 1] === entry) return false;
  entries.splice(at, 0, entry);
  return true;
}
