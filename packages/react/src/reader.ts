import type { Observable, Subscription } from 'rxjs';
import { type Cell, holdConnected, noteMounted, originsOf, readsAny } from '../../core/src/internal.js';
import { Follower, handOver } from '../../shared/src/binding/follow.js';
import { sameValue } from '../../shared/src/data/same-data.js';
import { noteServerSnapshot } from './hydration.js';
import { watchLink } from './render-warning.js';

/** How often subscribing has brought news. It is one count for all, as a view's sources may bring news in turns. */
let news = 0;

/** A follower with the functions that React calls for it. */
class Link<T> extends Follower<T> {
  declare subscribe: (onChange: () => void) => () => void;
  /** Called on the server, and in a render that hydrates. */
  declare hydrate: () => T;
  /** The cells that its error came from. */
  declare origins?: Cell<unknown>[];

  override error(error: unknown): void {
    this.origins = originsOf(error, this.source);
    super.error(error);
  }
}

/**
 * What one call of `useValue` keeps between renders. A source that is written inline is new on each of them, and
 * nothing tells it from one that really is another. So three rules hold for every source:
 *
 * 1. It is subscribed to after the last one is let go. Only the cells that both read stay connected meanwhile.
 * 2. News that comes on subscribing is always rendered. That render may bring another source, with news of its own, and
 *    so on without end. So in those renders, which React runs at once, a source takes over in the render and has no news.
 * 3. The last one's error is thrown if it came from a cell that this one reads too, and would only try again.
 */
export class Reader<T, R> {
  /** The part that was selected last, whatever its source. */
  selected: [part: R] | undefined;
  /** Whether its first render hydrated. That holds for the life of its component. */
  hydrated = false;
  /** The link of the last render, which React may never commit. */
  #rendered: Link<T> | undefined;
  /** The link that React has subscribed to. */
  #committed: Link<T> | undefined;
  /** The one link that is connected. */
  #active: Link<T> | undefined;
  #onChange: (() => void) | undefined;
  /** What the next source reads, between React's cleanup and its subscribing. */
  #held: Subscription | undefined;
  /** Whether subscribing has brought news to this reader, in this tick and since a source last stayed. */
  #hadNews = false;
  #newsAtCommit = 0;

  /** The link for a render to use. */
  linkTo(source: Observable<T>): Link<T> {
    const committed = this.#committed;
    if (committed && committed.source === source) {
      this.#hadNews = false;
      return (this.#rendered = committed);
    }
    const last = this.#rendered;
    const link = last && last.source === source ? last : this.#createLink(source);
    const active = this.#active;
    this.#rethrow(active, link);
    const rendersNews = this.#hadNews && news !== this.#newsAtCommit;
    // React drops a render that ends on the value it has, with its effects. A failed link would then be all it hears.
    if (committed && (rendersNews || committed.failure)) {
      this.#activate(link);
      this.#rethrow(active, link); // Only now has a pipe shown all that it reads.
    }
    return (this.#rendered = link);
  }

  /** Throws the error of `last`, if `next` would only try its origin again. */
  #rethrow(last: Link<T> | undefined, next: Link<T>): void {
    if (!last?.failure || !readsAny(next.source, last.origins!)) return;
    next.disconnect();
    this.#active = last; // React renders once more before it gives up.
    throw last.failure[0];
  }

  #createLink(source: Observable<T>): Link<T> {
    const link = new Link(source);
    link.subscribe = (onChange) => {
      this.#commit(link, onChange);
      return () => this.#leave(link);
    };
    link.hydrate = () => {
      this.hydrated = noteServerSnapshot();
      return this.hydrated ? link.readServed() : link.read();
    };
    if (process.env.NODE_ENV !== 'production') watchLink(this, link);
    return link;
  }

  /** Makes `link` the connected one, and returns whether that brought news. */
  #activate(link: Link<T>): boolean {
    const previous = this.#active;
    this.#active = link;
    const release = previous && previous !== link ? () => previous.disconnect() : undefined;
    const hasNews = handOver(release, link.source, () => link.connect(sameValue));
    link.onChange = this.#onChange;
    return hasNews;
  }

  #deactivate(): void {
    const active = this.#active;
    this.#active = undefined;
    active?.disconnect();
  }

  #commit(link: Link<T>, onChange: () => void): void {
    noteMounted(1);
    this.#committed = link;
    this.#onChange = onChange;
    this.#newsAtCommit = news;
    if (this.#activate(link)) {
      news++;
      this.#hadNews = true;
      this.#settleSoon();
    }
    // React reads again by itself after a change of source, but not always when a hidden component is revealed.
    if (!this.#held) onChange();
    this.#letGo();
  }

  // React cleans up before it subscribes to the next link, and in the same way when there is no next. It subscribes in
  // the same run of effects or not at all.
  #leave(link: Link<T>): void {
    const next = this.#rendered!;
    noteMounted(-1);
    this.#committed = undefined;
    if (next !== link) {
      this.#held = holdConnected(next.source);
      this.#settleSoon();
    }
    if (next === link || next !== this.#active) this.#deactivate();
  }

  #letGo(): void {
    this.#held?.unsubscribe();
    this.#held = undefined;
  }

  /** Once React has done what it does at once, undoes what was done for a render that it has not committed. */
  #settleSoon(): void {
    void Promise.resolve().then(() => {
      const committed = this.#committed;
      this.#hadNews = false;
      this.#letGo();
      if (!committed) this.#deactivate();
      else if (committed !== this.#active && !committed.failure) {
        this.#activate(committed);
        this.#onChange!();
      }
    });
  }
}
