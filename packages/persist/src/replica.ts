import { sameData } from '../../shared/src/data/same-data.js';
import { Asides } from './asides.js';
import { clone, cloneAgain } from './clone.js';
import { jsonFormat } from './json-format.js';
import { Local } from './local.js';
import { merge } from './merge.js';
import { open, type Opened } from './open.js';
import type { Settings } from './options.js';
import type { Report } from './problem.js';
import { assertSafe } from './safety.js';
import { type Slot, stampAfter, stampIn } from './slot.js';
import type { Steps } from './steps.js';
import type { Tabs } from './tabs.js';
import type { Stray, Target, Values } from './target.js';

/** What was last seen in the storage. */
interface Seen {
  readonly text: unknown;
  /** The values that the text stands for. They are copies, so that even an edit in place counts as a change. */
  readonly base: Values;
  /** What the text has beyond the target's fields. Each write carries it along. */
  readonly strays: readonly Stray[];
  /** `outdated` text is to be written again. `lost` values are not stored, and wait for the next change. */
  readonly status: 'current' | 'outdated' | 'newer' | 'lost';
}

/**
 * The copy of a target that is in the storage.
 *
 * One rule keeps data safe: `pull` comes before every `push`. So whatever a write replaces has first been merged into
 * the target or set aside, whether it is from an earlier visit, another tab or another version.
 *
 * Subscribers and `onError` may stop the saving, which pulls and pushes at once. So they are called last in each step.
 */
export class Replica {
  readonly #target: Target;
  readonly #local: Local;
  readonly #slot: Slot;
  readonly #tabs: Tabs;
  readonly #asides: Asides;
  readonly #settings: Settings;
  readonly #report: Report;

  #seen: Seen;
  /** A write that reported failure, and may have landed all the same. */
  #doubtful: Seen | undefined;
  /** The stamp of the last reset, once the storage has been read. */
  #lastReset: number | undefined;
  /** The resets asked for here that have not reached the storage. Until they have, nothing is loaded or saved. */
  #resetsDue = 0;
  readonly #reportedStrays = new Set<string>();
  #reportedDrop = false;

  constructor(target: Target, slot: Slot, tabs: Tabs, settings: Settings, report: Report) {
    this.#target = target;
    this.#local = new Local(target);
    this.#slot = slot;
    this.#tabs = tabs;
    this.#asides = new Asides(slot, report);
    this.#settings = settings;
    this.#report = report;
    this.#seen = nothing(target.defaults);
  }

  /** The values that are to be saved. */
  get values(): Values {
    return this.#local.read();
  }

  /** Whether `push` has something to write. */
  get unsaved(): boolean {
    return this.#seen.status === 'outdated' || !sameValues(this.values, this.#seen.base);
  }

  /** Whether the storage still has what a `reset` was to remove. */
  get resetting(): boolean {
    return this.#resetsDue > 0;
  }

  /** From now on the target is neither read nor written. What it holds now can still be saved. */
  detach(): void {
    this.#local.detach((paths) => this.#noteConflicts(paths));
  }

  /** Undoes `detach`. */
  attach(): void {
    this.#local.attach((paths) => this.#noteConflicts(paths));
  }

  /** Puts the target back to its defaults. The next `pull` empties the storage. */
  reset(): void {
    this.#resetsDue++;
    this.#local.reset();
  }

  /** Reads the storage, and takes in what has changed there. */
  *pull(): Steps {
    if (this.resetting) yield* this.#erase();
    let text = yield* this.#slot.read();
    const reset = stampIn(yield* this.#slot.read(':reset'));
    const news = this.#tabs.news();
    if (this.#isNewReset(Math.max(reset, news.reset))) {
      this.#forget();
      this.#local.followReset();
      text = yield* this.#slot.read();
    }
    if (this.#doubtful && text === this.#doubtful.text) this.#seen = this.#doubtful;
    this.#doubtful = undefined;

    if (text === null) this.#takeRemoval(news.removal);
    else if (!sameData(text, this.#seen.text)) yield* this.#takeIn(text);
    yield* this.#asides.save();
  }

  /** Writes the target if it has changed, and tells whether it is saved now. */
  *push(): Steps<boolean> {
    const { base: older, status, strays } = this.#seen;
    if (status === 'newer' || this.resetting) return false;
    const { values } = this;
    const base = new Map([...values].map(([field, value]) => [field, cloneAgain(value, older.get(field))]));
    const unchanged = [...base].every(([field, value]) => Object.is(value, older.get(field)));
    if (unchanged && status !== 'outdated') return status !== 'lost';

    const data = this.#target.toData(values, strays);
    assertSafe(data);
    const text: unknown = this.#settings.format.encode({ version: this.#settings.version, data });
    if (typeof text !== 'string') throw new Error(`the format's encode returned ${typeof text}, not text`);
    const written = (this.#doubtful = { text, base, strays, status: 'current' });
    yield* this.#slot.write(text);
    this.#seen = written;
    this.#doubtful = undefined;
    return true;
  }

  /** Removes the saved data. What the target held when that was asked for counts as unchanged from then on. */
  *remove(asked: Values): Steps {
    yield* this.#slot.remove();
    this.#tabs.noteRemoval();
    // A field that differs from its base and from then was changed since, and is still to be saved.
    const settled = [...this.values].filter(([field, value]) => sameData(value, asked.get(field)));
    this.#seen = nothing(new Map([...this.#seen.base, ...clone(new Map(settled))]));
  }

  // The stamp comes last: a tab that has seen it finds nothing from before it.
  *#erase(): Steps {
    const resets = this.#resetsDue;
    yield* this.#slot.remove();
    yield* this.#asides.removeAll();
    this.#lastReset = stampAfter(this.#lastReset ?? 0, stampIn(yield* this.#slot.read(':reset')));
    yield* this.#slot.write(String(this.#lastReset), ':reset');
    this.#forget();
    this.#resetsDue -= resets;
  }

  #isNewReset(stamp: number): boolean {
    const last = this.#lastReset ?? stamp;
    this.#lastReset = Math.max(last, stamp);
    return stamp > last;
  }

  #forget(): void {
    this.#seen = nothing(this.#target.defaults);
    this.#doubtful = undefined;
    this.#asides.forget();
  }

  /** Another tab's removal is a write of the defaults. If this page did it behind our back, the target stays as it is. */
  #takeRemoval(by: 'another' | 'anyone' | 'this page'): void {
    const { text, base, status } = this.#seen;
    const follows = text === null ? status === 'lost' && by === 'another' : by !== 'this page';
    if (follows) {
      const { defaults } = this.#target;
      this.#seen = nothing(defaults);
      this.#local.write(merge({ base, mine: this.values, theirs: clone(defaults) }).changes);
    } else if (text !== null) this.#seen = { ...nothing(base), status: 'lost' };
  }

  *#takeIn(text: unknown): Steps {
    let opened: Opened | 'newer';
    try {
      opened = yield* open(text, this.#target, this.#settings);
    } catch (cause) {
      const status = sameValues(this.#seen.base, this.#target.defaults) ? 'current' : 'lost';
      this.#seen = { ...this.#seen, text, status };
      return this.#asides.protect(text, { code: 'invalid', cause });
    }
    if (this.resetting) return;
    if (opened === 'newer') {
      this.#seen = { ...this.#seen, text, status: 'newer' };
      return this.#report({ code: 'newer' });
    }

    const { values, origin } = opened;
    const { base } = this.#seen;
    const { changes, conflicts } = merge({ base, mine: this.values, theirs: values });
    this.#seen = {
      text,
      base: new Map([...base, ...clone(values)]),
      strays: opened.keepsStrays ? opened.strays : [],
      status: origin !== 'current' || this.#lacksSaved(values) ? 'outdated' : 'current',
    };
    const carried = this.#protect(text, opened);
    this.#noteConflicts(conflicts);
    this.#local.write(changes);
    if (carried.length) this.#report({ code: 'unknownField', cause: carried.join(', ') });
  }

  /** Whether a tab that does not carry fields along has left out one of ours. A custom format may do so on purpose. */
  #lacksSaved(values: Values): boolean {
    if (this.#settings.format !== jsonFormat) return false;
    const { defaults } = this.#target;
    return [...this.#seen.base].some(([field, value]) => !values.has(field) && !sameData(value, defaults.get(field)));
  }

  /** Protects `text` if the next write would lose some of it. Returns the paths of the strays that are new and safe. */
  #protect(text: unknown, { strays, keepsStrays, dropped, origin }: Opened): string[] {
    if (origin === 'adopted') this.#asides.protect(text);
    if (dropped.length && !this.#reportedDrop) {
      this.#reportedDrop = true;
      this.#asides.protect(text, { code: 'unlisted', cause: dropped.join(', ') });
    }
    const paths = strays.map(({ path }) => path);
    if (!keepsStrays) {
      if (paths.length) this.#asides.protect(text, { code: 'unknownField', cause: paths.join(', ') });
      return [];
    }
    return paths.filter((path) => !this.#reportedStrays.has(path) && this.#reportedStrays.add(path));
  }

  #noteConflicts(paths: readonly string[]): void {
    const { text } = this.#seen;
    if (paths.length && text !== null) this.#asides.protect(text, { code: 'conflict', cause: paths.join(', ') });
  }
}

function nothing(base: Values): Seen {
  return { text: null, base, strays: [], status: 'current' };
}

function sameValues(a: Values, b: Values): boolean {
  return [...a].every(([field, value]) => sameData(value, b.get(field)));
}
