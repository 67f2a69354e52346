// A change function gets a copy of the plain data, but the store's own class instances: a copy of one would lose its
// identity and its private fields. So what the function does to those is put back afterwards.
import { isObservable } from 'rxjs';
import { copy } from '../../shared/src/data/copy.js';
import { isPlainObject, tagOf } from '../../shared/src/data/plain.js';
import { asOf, type Contents, contentsOf } from './contents.js';
import { type Image, imageOf } from './print.js';
import { type Assigned, noteSetters } from './setters.js';

/** A copy of the state, and what the objects that it shares with the store held when it was made. */
export interface Moment<Data> {
  readonly data: Data;
  readonly shared: readonly Contents[];
}

/** What a change function made of the state. */
export interface Rehearsal {
  readonly expected: Image;
  readonly assigned: Assigned;
}

export function momentOf<Data>(snapshot: Data): Moment<Data> {
  const data = copy(snapshot);
  return { data, shared: sharedUnder(data) };
}

/** What `change` makes of `base`. It finds the objects in `past` as they were then, and the others as they are. */
export function rehearse<Data>(
  base: Data,
  change: ((draft: Data) => void) | undefined,
  past: readonly Contents[] = [],
): Rehearsal {
  if (!change) return { expected: imageOf(base), assigned: new Map() };
  const present = sharedUnder(base);
  const setters = noteSetters(present.map(({ object }) => object));
  const latest = past.map(({ object }) => contentsOf(object));
  try {
    return asOf(past, () => {
      const draft = copy(base);
      change(draft);
      // The function says nothing of an object that it leaves alone, such as a cache.
      latest.filter((_, index) => !past[index]!.differs()).forEach((contents) => contents.restore());
      return { expected: imageOf(draft, setters.assigned), assigned: setters.assigned };
    });
  } finally {
    setters.undo();
    for (const contents of present) contents.restore();
  }
}

/** The contents of what `copy` passes on as it is, and of all inside that. An observable has a life of its own. */
function sharedUnder(root: unknown): Contents[] {
  const shared = new Set<unknown>();
  const copied = new Set([root]);
  for (const value of copied) {
    if (typeof value !== 'object' || !value) continue;
    const tag = tagOf(value);
    if (tag === 'Map') (value as Map<unknown, unknown>).forEach((item, key) => (copied.add(item), shared.add(key)));
    else if (tag === 'Set') (value as Set<unknown>).forEach((item) => shared.add(item));
    else if (Array.isArray(value) || isPlainObject(value)) Object.values(value).forEach((item) => copied.add(item));
    else if (tag !== 'Date') shared.add(value);
  }
  const found: Contents[] = [];
  for (const value of shared) {
    if (typeof value !== 'object' || !value || isObservable(value)) continue;
    const contents = contentsOf(value);
    found.push(contents);
    for (const member of contents.members) shared.add(member);
  }
  return found;
}
