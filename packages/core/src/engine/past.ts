// What the server rendered, for the parts of a page that hydrate after the stores have moved on.
//
// A server runs top-level code and renders, and the browser does the same with the same result. So what a render writes
// is the server's, and all else that follows a commit is the browser's. Each commit of a hydrating component seals what
// exists, and a sealed state or collection keeps its contents from before the browser's first write.
//
// A framework tells of a commit only after some effects have run. So what is not sealed yet keeps its contents on trial:
// the write was an effect's if a commit comes next, and top-level code's if a hydrating render does.
import { begin, hold, isWriting, overlay, rollBack, setOverlay } from './transaction.js';

/**
 * Writes one place back as it was, within the open transaction. It takes what `Overlay.touch` does, and whether the
 * server had to subscribe in order to read.
 */
export interface Rewind {
  (key: unknown, exclusive: boolean, subscribes: boolean): void;
  /** For a collection, changes what one row goes back to. */
  amend?(key: unknown, value: unknown): void;
}

/** A state or a collection. */
export interface Rewindable {
  capture(): Rewind;
}

/** Set from the first hydrating render on, and so never on a server or in an app that does not hydrate. */
export let past: { noteBirth: typeof noteBirth; noteWrite: typeof noteWrite } | undefined;

/** Counts hydrating renders and commits. */
let now = 0;
/** The last time that a commit has ended. */
let sealedAt = -1;
/** When each state and collection was made. What has no entry is as old as the page. */
const born = /* @__PURE__ */ new WeakMap<object, number>();
let kept = /* @__PURE__ */ new WeakMap<object, Rewind>();
const onTrial = /* @__PURE__ */ new Map<Rewindable, Rewind>();
/** For each framework, whether it is rendering what a server may have rendered too. */
let renderChecks = /* @__PURE__ */ new Set<() => boolean>();
/** How many hooks of the bindings are mounted. */
let mounted = 0;
/** Whether the last of them has left. */
let isDeserted = false;

function isInRender(): boolean {
  for (const isRendering of renderChecks) if (isRendering()) return true;
  return false;
}

/** What a render makes is on the page. It is sealed by the commit that is due, or at once if no hook will tell of one. */
export function timeOfBirth(): number {
  return isInRender() ? now - 1 : now;
}

function noteBirth(owner: Rewindable): void {
  born.set(owner, timeOfBirth());
}

/** Comes before a write. One that is to a single row is followed by `noteRow`. */
function noteWrite(owner: Rewindable, isToRow?: boolean): void {
  if (isInRender()) {
    if (!isToRow) keeperOf(owner).delete(owner);
    return;
  }
  const keeper = keeperOf(owner);
  // What was made since the last render is on no page yet.
  if (born.get(owner) !== now && !keeper.has(owner)) keeper.set(owner, owner.capture());
}

/** A row that a render writes is the server's, and the other rows keep their past. */
export function noteRow(owner: Rewindable, key: unknown, value: unknown): void {
  if (past && isInRender()) keeperOf(owner).get(owner)?.amend?.(key, value);
}

function keeperOf(owner: Rewindable): typeof onTrial | typeof kept {
  return isSealed(owner) ? kept : onTrial;
}

function isSealed(owner: Rewindable): boolean {
  return (born.get(owner) ?? 0) <= sealedAt;
}

/** Tells of a render that hydrates, and of how to know that its framework is rendering. */
export function noteHydratingRender(isRendering: () => boolean): void {
  past ??= { noteBirth, noteWrite };
  renderChecks.add(isRendering);
  // The page has gone, as between two tests, and this is another. Hooks also leave and come back within one commit.
  if (isDeserted) {
    isDeserted = false;
    kept = new WeakMap();
    sealedAt = -1;
  }
  now++;
  onTrial.clear();
}

/** Tells that such a render has been committed. */
export function noteHydratingCommit(): void {
  sealedAt = now++;
  onTrial.forEach((rewind, owner) => kept.set(owner, rewind));
  onTrial.clear();
}

/** Tells that a hook has mounted, or with -1 that it has left. */
export function noteMounted(change: 1 | -1): void {
  mounted += change;
  isDeserted = !mounted;
}

/** Runs `job` so that what it writes is the browser's, even in a render. */
export function asBrowser<T>(job: () => T): T {
  if (!past) return job();
  const checks = renderChecks;
  renderChecks = new Set();
  try {
    return job();
  } finally {
    renderChecks = checks;
  }
}

/** Runs a factory. It builds on demand, so the time says nothing: what it makes is as old as the container that keeps it. */
export function asOldAs<T>(timeOfContainer: () => number, factory: () => T): T {
  const known = past;
  if (!known) return factory();
  const built: Rewindable[] = [];
  past = { noteWrite, noteBirth: (owner) => (built.push(owner), born.set(owner, now)) };
  try {
    return factory();
  } finally {
    past = known;
    const time = timeOfContainer();
    for (const owner of built) born.set(owner, time);
  }
}

/**
 * What `read` gave on the server, or `undefined` if nothing that it reads has been written since. It runs in a
 * transaction that is rolled back, and that neither the guesses nor the past learn of. Each place is put back when it
 * is first touched, so derived values of any kind follow, and the cost is that of what is read.
 */
export function readAsServed<T>(read: () => T, subscribes = false): [value: T] | undefined {
  if (!past || isWriting()) return undefined;
  return hold(() => {
    const guesses = overlay;
    const known = past;
    let differs = false;
    begin();
    past = undefined;
    setOverlay({
      touch(owner, key, exclusive) {
        const rewind = kept.get(owner);
        if (!rewind) return;
        differs = true;
        rewind(key, exclusive, subscribes);
      },
      restack() {},
    });
    try {
      const value = read();
      return differs ? [value] : undefined;
    } finally {
      past = known;
      setOverlay(guesses);
      rollBack();
    }
  });
}

/** Takes what `writes` would leave for what the server rendered. The present stays as it is. */
export function assumeServed(writes: () => void): void {
  const owners = new Set<Rewindable>();
  readAsServed(() => {
    setOverlay({ ...overlay!, touch: (owner) => owners.add(owner as Rewindable) });
    writes();
    for (const owner of owners) if (isSealed(owner)) kept.set(owner, owner.capture());
  });
}
