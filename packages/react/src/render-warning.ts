// A `fromObservable` that is made in a render is made again by the render that its emission causes, which therefore
// shows the initial value. Nothing tells a render from a `useMemo`, so the warning goes by that loss.
import type { Observable } from 'rxjs';
import { callSite, emittingBehind, externalsBehind, override, quietly, warn } from '../../core/src/internal.js';

/** What is used of a link. */
interface Link {
  readonly source: Observable<unknown>;
  readonly read: () => unknown;
  subscribe: (onChange: () => void) => () => void;
}

/** What is used of a reader. */
interface Reader {
  readonly selected: unknown;
  linkTo(source: Observable<unknown>): Link;
}

/** What is known of one call of `useValue`. */
interface View {
  committed?: Link;
  /** The values whose emission has asked for a render that is still to come. */
  due?: ReturnType<typeof emittingBehind>;
  /** Whether the last such render lost its emission. */
  hasLost?: boolean;
}

const views = /* @__PURE__ */ new WeakMap<Reader, View>();

/** Has `reader` warn if the emissions that come through `link` are lost. */
export function watchLink(reader: Reader, link: Link): void {
  const view = views.get(reader) ?? watchRenders(reader);
  const { subscribe } = link;
  link.subscribe = (onChange) => {
    let shown = quietly(link.read);
    view.committed = link;
    const leave = subscribe(() => {
      const [emitting, { selected }, before] = [emittingBehind(link.source), reader, shown];
      onChange();
      if (!emitting.length) return;
      shown = quietly(link.read);
      if (selected ? selected !== reader.selected : !Object.is(before, shown)) view.due = emitting;
    });
    return () => {
      view.committed = view.due = undefined;
      leave();
    };
  };
}

function watchRenders(reader: Reader): View {
  const view: View = {};
  const { linkTo } = reader;
  views.set(reader, view);
  override(reader, 'linkTo', (source) => {
    const { due, committed, hasLost } = view;
    view.due = undefined;
    if (due) view.hasLost = isReplaced(due, source);
    if (due && view.hasLost) {
      const message =
        'A component makes a new fromObservable on each render, so it stays on its initial value. ' +
        `Make it in a presenter, outside the component, or in useMemo. At ${callSite(1)}`;
      // Once, a prop may have changed along with the emission. But not if React drops the render, as one in which
      // nothing has changed.
      if (hasLost) warn(message);
      else void Promise.resolve().then(() => view.committed === committed && warn(message));
    }
    return linkTo.call(reader, source);
  });
  return view;
}

/** Whether `source` reads none of the values that have emitted, and one that was made since. */
function isReplaced(emitted: NonNullable<View['due']>, source: Observable<unknown>): boolean {
  const present = externalsBehind(source);
  return emitted.every((old) => !present.includes(old) && present.some(({ madeAt }) => madeAt >= old.emittedAt!));
}
