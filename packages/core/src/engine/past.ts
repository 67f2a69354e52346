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
export type Rewind = (key: unknown, exclusive: boolean, subscribes: boolean) => void;

/** A state or a collection. */
export interface Rewindable {
  capture(): Rewind;
}

/** Set from the first hydrating render on, and so never on a server or in an app that does not hydrate. */
export let past: { noteBirth(owner: Rewindable): void; noteWrite(owner: Rewindable): void } | undefined;

/** Counts hydrating renders and commits. */
let now = 0;
/** The last time that a commit has ended. */
let sealedAt = -1;
/** What has no entry is as old as the page. */
const born = /* @__PURE__ */ new WeakMap<object, number>();
let kept = /* @__PURE__ */ new WeakMap<object, Rewind>();
const onTrial = /* @__PURE__ */ new Map<Rewindable, Rewind>();
/** For each framework, whether it is rendering what a server may have rendered too. */
let renderChecks = /* @__PURE__ */ new Set<() => boolean>();
/** How many hooks of the bindings are mounted. */
let mounted = 0;

function noteBirth(owner: Rewindable): void {
  born.set(owner, now);
}

function noteWrite(owner: Rewindable): void {
  const keeper = isSealed(owner) ? kept : onTrial;
  for (const isRendering of renderChecks) if (isRendering()) return void keeper.delete(owner);
  // What was made since the last render is on no page yet.
  if (born.get(owner) !== now && !keeper.has(owner)) keeper.set(owner, owner.capture());
}

function isSealed(owner: Rewindable): boolean {
  return (born.get(owner) ?? 0) <= sealedAt;
}

/** Tells of a render that hydrates, and of how to know that its framework is rendering. */
export function noteHydratingRender(isRendering: () => boolean): void {
  past ??= { noteBirth, noteWrite };
  renderChecks.add(isRendering);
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
}

/** Tells of a render to HTML. With no page on screen, as between two tests, it is that HTML which hydrates next. */
export function noteServerRender(): void {
  if (past && !mounted) kept = new WeakMap();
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

/** Runs a container's factory. It builds on demand, so the time says nothing: what it makes is as old as the page. */
export function asOldAsThePage<T>(factory: () => T): T {
  const known = past;
  if (known?.noteBirth !== noteBirth) return factory(); // There is no past, or an outer factory sees to it.
  const built: Rewindable[] = [];
  past = { noteWrite, noteBirth: (owner) => (built.push(owner), noteBirth(owner)) };
  try {
    return factory();
  } finally {
    past = known;
    for (const owner of built) born.delete(owner);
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
