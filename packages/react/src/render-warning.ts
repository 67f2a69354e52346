// A `fromObservable` that is made in a render is made again by the render that its emission causes, which therefore
// shows the initial value. The warning goes by that loss, and by the calls that made the new one. A pipe that is made in
// a render loses the error that it has caught in the same way.
import type { Observable } from 'rxjs';
import {
  callSite,
  emittingBehind,
  externalsBehind,
  isForgettingError,
  override,
  quietly,
  tracers,
  warn,
} from '../../core/src/internal.js';

const REMADE =
  'A component makes a new fromObservable on each render, so it stays on its initial value. ' +
  'Make it in a presenter, outside the component, or in useMemo.';
const UNCAUGHT =
  'A component makes a pipe anew after it has caught an error, so the fallback is lost and the source is tried again. ' +
  'Make the pipe in useMemo, or catch the error inside the fromObservable.';

/** So many tries in a row are a loop. Fewer may be meant. */
const TRIES = 10;

/** What is used of a link. */
interface Link {
  readonly source: Observable<unknown>;
  readonly failure: unknown;
  readonly read: () => unknown;
  subscribe: (onChange: () => void) => () => void;
}

/** What is used of a reader. */
interface Reader {
  readonly selected: unknown;
  linkTo(source: Observable<unknown>): Link;
}

/** A render that an emission has asked for. */
interface Due {
  readonly emitted: ReturnType<typeof emittingBehind>;
  /** Whether the emission stands in for an error. */
  readonly isFallback: boolean;
  /** The value before the emission. */
  readonly before: unknown;
}

/** What is known of one call of `useValue`. */
interface View {
  committed?: Link;
  due?: Due;
  /** How often such a render has replaced a source that showed a fallback. */
  tries: number;
  /** Whether the last such render lost its emission. */
  hasLost?: boolean;
  /** Whether a source has outlasted a render, as none that is made in each render does. */
  isKept?: boolean;
}

const views = /* @__PURE__ */ new WeakMap<Reader, View>();

/** Has `reader` warn if the emissions that come through `link` are lost. It reads a link only when React does. */
export function watchLink(reader: Reader, link: Link): void {
  const view = views.get(reader) ?? watchRenders(reader);
  const { subscribe } = link;
  link.subscribe = (onChange) => {
    let shown: unknown;
    let isSubscribed = false;
    view.committed = link;
    const leave = subscribe(() => {
      const [{ selected }, before] = [reader, shown];
      onChange();
      shown = quietly(link.read);
      if (!isSubscribed || view.isKept || view.due) return;
      if (selected ? selected === reader.selected : Object.is(before, shown)) return;
      const [emitted, isFallback] = [emittingBehind(link.source), !link.failure && isForgettingError()];
      if (emitted.length || isFallback) setDue(view, { emitted, isFallback, before });
    });
    isSubscribed = true;
    shown = quietly(link.read);
    return () => {
      view.committed = undefined;
      setDue(view, undefined);
      leave();
    };
  };
}

function setDue(view: View, due: Due | undefined): void {
  view.due = due;
  if (due) tracers.add(view);
  else tracers.delete(view);
}

function watchRenders(reader: Reader): View {
  const view: View = { tries: 0 };
  const { linkTo } = reader;
  views.set(reader, view);
  override(reader, 'linkTo', (source) => {
    const { due, committed, hasLost } = view;
    const link = linkTo.call(reader, source);
    view.isKept ||= link === committed;
    if (!due) return link;
    setDue(view, undefined);
    view.hasLost = !due.isFallback && isRemade(due, source);
    if (due.isFallback ? view.isKept : !view.hasLost) return link;
    const message = `${due.isFallback ? UNCAUGHT : REMADE} At ${callSite(1)}`;
    // Once, the key of a cache may have changed along with the emission. But not if React drops the render, as one in
    // which nothing has changed.
    if (due.isFallback ? ++view.tries >= TRIES : hasLost) warn(message);
    else if (reader.selected || Object.is(quietly(link.read), due.before)) {
      void Promise.resolve().then(() => view.committed === committed && warn(message));
    }
    return link;
  });
  return view;
}

/** Whether `source` reads none of the values that have emitted, and one that a render has made since. */
function isRemade({ emitted }: Due, source: Observable<unknown>): boolean {
  const present = externalsBehind(source);
  const fresh = present.filter(({ stack }) => isInRender(stack));
  return emitted.every((old) => !present.includes(old) && fresh.some(({ madeAt }) => madeAt >= old.emittedAt!));
}

/** Whether React's function that renders is on the stack, with no hook that keeps a result above it. */
function isInRender(stack = ''): boolean {
  const [above, ...rest] = stack.split('renderWithHooks');
  return rest.length > 0 && !/\b(use|mount|update|rerender)(Memo|State|Reducer)\b/.test(above!);
}
