import type { Observable } from 'rxjs';
import { noteHydratingCommit, noteHydratingRender } from '../../core/src/internal.js';
import { Follower } from '../../shared/src/binding/follow.js';
import { copy } from '../../shared/src/data/copy.js';
import { sameData } from '../../shared/src/data/same-data.js';

/** A follower with the functions that React calls for it. */
interface Link<T> extends Follower<T> {
  readonly subscribe: (onChange: () => void) => () => void;
  /** Called on the server, and in a render that hydrates. */
  readonly hydrate: () => T;
}

/**
 * What one call of `useValue` keeps between renders. A source that is written inline is new on each of them, and
 * nothing tells it from one that really is another. So three rules hold for every source:
 *
 * 1. It is subscribed to before the last one is let go, so that what both depend on stays connected.
 * 2. News that comes on subscribing is always rendered. That render may bring another source, with news of its own, and
 *    so on without end. So from then on, and until a source lasts, each is subscribed to in its render and has no news.
 * 3. An error that a new look at its source does not show is thrown whatever the next source is, since that one would
 *    only try again.
 */
export class Reader<T, R> {
  /** The part that was selected last, whatever its source. */
  selected: [part: R] | undefined;
  /** The link of the last render, which React may never commit. */
  #rendered: Link<T> | undefined;
  /** The link that React has subscribed to. */
  #committed: Link<T> | undefined;
  #subscribesInRender = false;
  #hydrates = false;
  #failure: [error: unknown] | undefined;

  /** The link for a render to use. */
  linkTo(source: Observable<T>): Link<T> {
    if (this.#failure) throw this.#failure[0];
    const committed = this.#committed;
    const last = this.#rendered;
    let link;
    if (committed && committed.source === source) {
      link = committed;
      this.#subscribesInRender = false;
    } else {
      link = last && last.source === source ? last : this.#createLink(source);
      // Only beside a committed link, whose cleanup ends this one too if the render is thrown away.
      if (committed && (this.#subscribesInRender || committed.failure)) link.connect();
      // React drops a render that ends on the value it has, with its effects. A failed link would then be all it hears.
      if (committed?.failure) this.#listen(link, committed, committed.onChange);
    }
    if (last !== link && last !== committed) last?.disconnect();
    return (this.#rendered = link);
  }

  #createLink(source: Observable<T>): Link<T> {
    const link: Link<T> = Object.assign(new Follower(source), {
      subscribe: (onChange: () => void) => {
        this.#commit(link, onChange);
        return () => this.#leave(link);
      },
      hydrate: () => {
        this.#hydrates = true;
        noteHydratingRender();
        return link.readServed();
      },
    });
    return link;
  }

  #commit(link: Link<T>, onChange: () => void): void {
    if (this.#hydrates) noteHydratingCommit();
    this.#hydrates = false;
    const previous = this.#committed;
    this.#committed = link;
    if (link.connect(isAsGood)) this.#subscribesInRender = true;
    this.#listen(link, previous, onChange);
    // React reads again by itself after a change of source, but not always when a hidden component is revealed.
    if (previous && previous !== link) previous.disconnect();
    else onChange();
  }

  #listen(link: Link<T>, previous: Link<T> | undefined, onChange: (() => void) | undefined): void {
    // Looking at a pipe subscribes to it, so that waits until a second source in a row has failed.
    const mayLook = 'value' in link.source || !!previous?.failure;
    link.onChange = onChange;
    link.onError = () => {
      if (mayLook && givesValue(link.source)) this.#failure = link.failure;
    };
  }

  // React cleans up before it subscribes to the next link, and in the same way when there is no next. If a render has
  // made one, the subscription waits for it: React subscribes in the same run of effects or not at all.
  #leave(link: Link<T>): void {
    link.onChange = undefined;
    const release = (): void => {
      if (this.#committed !== link || link.onChange) return;
      this.#committed = undefined;
      link.disconnect();
      this.#rendered?.disconnect();
    };
    if (this.#rendered === link) release();
    else void Promise.resolve().then(release);
  }
}

function givesValue(source: Observable<unknown>): boolean {
  try {
    new Follower(source).read();
    return true;
  } catch {
    return false;
  }
}

/** Whether a render can be saved. To `sameData` all functions are alike, but a view may call one, so they are masked. */
function isAsGood(held: unknown, fresh: unknown): boolean {
  const mask = (leaf: unknown): unknown => (typeof leaf === 'function' ? Symbol() : leaf);
  return Object.is(held, fresh) || sameData(held, copy(fresh, mask));
}
