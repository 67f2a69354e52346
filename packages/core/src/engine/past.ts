// What the server rendered, for the parts of a page that hydrate after the stores have moved on.
//
// A server runs top-level code and renders, and the browser does the same with the same result. All that follows a
// commit is the browser's alone. So each commit of a hydrating component seals what exists, and a sealed state or
// collection keeps its contents from before its next write.
//
// React tells of a commit only after some effects have run. So a write that follows a hydrating render is kept on trial:
// it was an effect's if a commit comes next, and part of the rendering if another render does. A sealed
// place needs that render to come in the same tick, since anything may happen while a boundary waits.
//
// A container builds on demand, so the time of that says nothing: what a factory makes is as old as the page.
import { begin, hold, isWriting, overlay, type Overlay, rollBack, setOverlay } from './transaction.js';

/** Writes one place back as it was, within the open transaction. It takes what `Overlay.touch` does. */
export type Rewind = (key: unknown, exclusive: boolean) => void;

/** A state or a collection. */
export interface Rewindable {
  capture(): Rewind;
}

class Past {
  /** Counts hydrating renders and commits. */
  #now = 0;
  #sealedAt = 0;
  /** The times that a commit has ended. */
  readonly #committed = new Set<number>();
  /** What has no entry is older than the first render. */
  readonly #born = new WeakMap<object, number>();
  readonly #kept = new WeakMap<object, { readonly at: number; readonly rewind: Rewind }>();
  /** While a hydrating render may be under way, what has been written since it was last heard of. */
  #onTrial: Rewindable[] | undefined;
  /** How many factories are running. */
  #building = 0;
  /** What the running factories have made. */
  readonly #built: Rewindable[] = [];
  /** Whether a component is being set up to hydrate, where the framework can tell. */
  isRendering: (() => boolean) | undefined;

  noteRender(): void {
    this.#now++;
    if (!this.#onTrial) void Promise.resolve().then(() => (this.#onTrial = undefined));
    this.#onTrial?.forEach((owner) => this.#kept.delete(owner));
    this.#onTrial = [];
  }

  noteCommit(): void {
    this.#committed.add(this.#now);
    this.#sealedAt = ++this.#now;
    this.#onTrial = undefined;
  }

  noteBirth(owner: Rewindable): void {
    this.#born.set(owner, this.#now);
    if (this.#building) this.#built.push(owner);
  }

  /** Called before each write. */
  noteWrite(owner: Rewindable): void {
    if (this.isRendering?.()) return void this.#kept.delete(owner);
    this.#onTrial?.push(owner);
    if (this.#born.get(owner) === this.#now || this.#kept.get(owner)?.at === this.#now) return;
    if (!this.rewindOf(owner)) this.keep(owner);
  }

  /** Runs a container's factory. */
  build<T>(factory: () => T): T {
    this.#building++;
    try {
      return factory();
    } finally {
      if (!--this.#building) for (const owner of this.#built.splice(0)) this.#born.delete(owner);
    }
  }

  isSealed(owner: Rewindable): boolean {
    return (this.#born.get(owner) ?? 0) < this.#sealedAt;
  }

  keep(owner: Rewindable): void {
    this.#kept.set(owner, { at: this.isSealed(owner) ? this.#sealedAt - 1 : this.#now, rewind: owner.capture() });
  }

  rewindOf(owner: object): Rewind | undefined {
    const kept = this.#kept.get(owner);
    return kept && this.#committed.has(kept.at) ? kept.rewind : undefined;
  }
}

/** Set from the first hydrating render on, and so never on a server or in an app that does not hydrate. */
export let past: Past | undefined;

/** Tells of a render that hydrates. React asks a server for the same snapshots, so this checks for a browser. */
export function noteHydratingRender(isRendering?: () => boolean): void {
  if (typeof document === 'undefined') return;
  (past ??= new Past()).noteRender();
  past.isRendering ??= isRendering;
}

/** Tells that such a render has been committed. */
export function noteHydratingCommit(): void {
  past?.noteCommit();
}

/**
 * What `read` gave on the server, or `undefined` if nothing that it reads has been written since. Each place is put back
 * when it is first touched, so derived values of any kind follow, and the cost is that of what is read.
 */
export function readAsServed<T>(read: () => T): [value: T] | undefined {
  const known = past;
  if (!known || isWriting()) return undefined;
  let differs = false;
  const value = aside(read, (owner, key, exclusive) => {
    const rewind = known.rewindOf(owner);
    differs ||= !!rewind;
    rewind?.(key, exclusive);
  });
  return differs ? [value] : undefined;
}

/** Takes what `writes` would leave for what the server rendered. The present stays as it is. */
export function assumeServed(writes: () => void): void {
  const known = past;
  if (!known || isWriting()) return;
  const owners = new Set<Rewindable>();
  aside(
    () => {
      writes();
      for (const owner of owners) if (known.isSealed(owner)) known.keep(owner);
    },
    (owner) => owners.add(owner as Rewindable),
  );
}

/** Runs `job` in a transaction that is rolled back, and that neither the guesses nor the past learn of. */
function aside<T>(job: () => T, touch: Overlay['touch']): T {
  return hold(() => {
    const [guesses, known] = [overlay, past];
    begin();
    past = undefined;
    setOverlay({ applying: undefined, touch, restack() {} });
    try {
      return job();
    } finally {
      past = known;
      setOverlay(guesses);
      rollBack();
    }
  });
}
