import { fromEvent, Subscription } from 'rxjs';
import { Clears } from './clears.js';
import { Leaving } from './leaving.js';
import type { Settings } from './options.js';
import { type Report, Setback } from './problem.js';
import { Replica } from './replica.js';
import { Slot } from './slot.js';
import { betweenActions, Line, type Steps } from './steps.js';
import { Tabs } from './tabs.js';
import type { Target } from './target.js';
import { Watcher } from './watcher.js';

/** Decides when a target and its storage are brought together. Its promises never reject. */
export class Saver {
  readonly #slot: Slot;
  readonly #tabs: Tabs;
  readonly #replica: Replica;
  readonly #watcher: Watcher;
  readonly #clears: Clears;
  readonly #report: Report;
  readonly #leaving = new Leaving();
  readonly #stopHearingResets: () => void;

  /** Requests wait here, in order: for a predecessor, for the end of an action, and for their turn among the tabs. */
  readonly #requests = new Line();
  /** The work on the storage runs here. What cannot wait for a turn comes straight to this line. */
  readonly #work = new Line();

  /** The listeners, while it is started. */
  #started: Subscription | undefined;
  #syncIsDue = false;

  constructor(target: Target, settings: Settings, report: Report) {
    this.#slot = new Slot(settings.storage, settings.key);
    this.#tabs = new Tabs(this.#slot, settings.storage);
    this.#replica = new Replica(target, this.#slot, this.#tabs, settings, report);
    this.#watcher = new Watcher(target, () => void this.flush());
    this.#clears = new Clears(this.#tabs.turns, (asked) => this.#guarded(this.#replica.remove(asked)));
    this.#report = report;
    this.#stopHearingResets = this.#tabs.listenForResets(() => void this.#work.run(this.#heedReset()));
  }

  /** Loads, and keeps saving until `stop`. */
  start(onRead: () => void): void {
    const started = (this.#started = new Subscription());
    if (typeof document !== 'undefined') {
      started.add(this.#tabs.listen(() => this.#syncSoon()));
      started.add(this.#saveOnLeaving());
      started.add(fromEvent(document, 'visibilitychange').subscribe(() => this.#syncSoon()));
    }
    void this.#requests.run(this.#open(this.#tabs.farewell, onRead));
  }

  /** Lets go of the target, and saves what it holds. */
  stop(): Promise<boolean> {
    // A subscriber that our own load has called cannot wait for that load to end.
    const line = this.#started && this.#work.calling ? new Line() : this.#work;
    this.#started?.unsubscribe();
    this.#started = undefined;
    this.#watcher.stop();
    this.#replica.detach();

    // A reset keeps its turn even so, or another tab could write the user's data back.
    const atOnce = this.#slot.synchronous && !(this.#tabs.turns && this.#replica.resetting);
    if (atOnce) return this.#lastWord(line, this.#announced(this.#sync()));
    return this.#lastWord(this.#requests, this.#inTurn(this.#sync()));
  }

  /** `stop`, for good. */
  end(): Promise<boolean> {
    this.#stopHearingResets();
    this.#replica.end();
    return this.stop();
  }

  /** While stopped, takes note of what the target holds now, so that it can be saved. */
  refresh(): void {
    if (this.#started) return;
    this.#replica.detach();
    this.#tabs.noteAbsence();
  }

  flush(): Promise<boolean> {
    const steps = this.#syncUnlessVoided(this.#replica.voided);
    return this.#cannotWait ? new Line().run(this.#atOnce(steps)) : this.#requests.run(this.#afterAction(steps));
  }

  async clear(): Promise<boolean> {
    const clear = this.#clears.add(this.#replica.values);
    const atOnce = this.#slot.synchronous && (!this.#started || this.#tabs.turns);
    const done = atOnce && this.#work.run(this.#announced(this.#clears.performOutOfTurn(clear, () => !!this.#started)));
    await (this.#started || !atOnce ? this.#requests.run(this.#inTurn(this.#clears.perform())) : done);
    return clear.worked;
  }

  async reset(): Promise<boolean> {
    this.#replica.reset();
    if (this.#cannotWait) await this.flush();
    else await this.#lastWord(this.#requests, this.#afterAction(this.#sync()));
    return !this.#replica.resetting;
  }

  /** Whether the page may be gone before a turn comes, while a write at once would still arrive. */
  get #cannotWait(): boolean {
    return !!this.#tabs.turns && this.#slot.synchronous && this.#leaving.now;
  }

  /** Runs work that a successor in this page has to wait for. */
  #lastWord(line: Line, steps: Steps<boolean>): Promise<boolean> {
    const ended = line.run(steps);
    if (line.busy) this.#tabs.leaveAfter(ended);
    return ended;
  }

  /** One sync that has not begun serves any number of events. */
  #syncSoon(): void {
    if (this.#syncIsDue) return;
    this.#syncIsDue = true;
    void this.#requests.run(this.#afterAction(this.#sync()));
  }

  /** With a synchronous storage this waits for no turn, since the page would be gone by then. */
  #saveOnLeaving(): Subscription {
    return this.#leaving.listen(() =>
      this.#slot.synchronous ? this.#work.run(this.#announced(this.#sync())) : this.flush(),
    );
  }

  // The load waits for no turn either, so that a synchronous storage has loaded when `start` returns.
  *#open(farewell: unknown, onRead: () => void): Steps {
    yield farewell;
    yield* betweenActions();
    if (yield* this.#work.join(this.#announced(this.#load(onRead)))) yield* this.#inTurn(this.#sync());
  }

  /** Tells whether there is more to save, in a turn. */
  *#load(onRead: () => void): Steps<boolean> {
    this.#tabs.noteAbsence();
    const wasRead = yield* this.#pull();
    onRead();
    return wasRead && (yield* this.#guarded(this.#pushUnlessTurns()));
  }

  *#pushUnlessTurns(): Steps<boolean> {
    if (this.#tabs.turns) return this.#replica.unsaved;
    yield* this.#replica.push();
    return false;
  }

  /** A reset is followed as soon as it is heard of, even while stopped. So what changes afterwards is the next user's. */
  *#heedReset(): Steps {
    if ((yield* this.#guarded(this.#replica.followReset())) && this.#started) this.#syncSoon();
  }

  *#afterAction(steps: Steps<boolean>): Steps<boolean> {
    yield* betweenActions();
    return yield* this.#inTurn(steps);
  }

  *#atOnce(steps: Steps<boolean>): Steps<boolean> {
    yield* betweenActions();
    return yield* this.#work.join(this.#announced(steps));
  }

  *#inTurn(steps: Steps<boolean>): Steps<boolean> {
    const { turns } = this.#tabs;
    if (!turns) return yield* this.#work.join(steps);
    const leaving = this.#started ? undefined : this.#saveOnLeaving();
    try {
      return (yield turns.take(() => this.#work.run(this.#announced(steps)))) as boolean;
    } catch (setback) {
      this.#syncIsDue = false;
      this.#watch();
      this.#report(setback as Setback);
      return false;
    } finally {
      leaving?.unsubscribe();
    }
  }

  *#announced(steps: Steps<boolean>): Steps<boolean> {
    const { changes } = this.#slot;
    const result = yield* steps;
    if (this.#slot.changes !== changes) this.#tabs.announce();
    return result;
  }

  *#sync(): Steps<boolean> {
    this.#syncIsDue = false;
    return (yield* this.#pull()) && (yield* this.#guarded(this.#replica.push()));
  }

  /** A change that another tab's reset has dropped in the meantime is not saved. */
  *#syncUnlessVoided(voided: number): Steps<boolean> {
    return (yield* this.#sync()) && this.#replica.voided === voided;
  }

  *#pull(): Steps<boolean> {
    this.#watcher.stop();
    const wasRead = yield* this.#guarded(this.#catchUp());
    this.#watch();
    return wasRead;
  }

  *#catchUp(): Steps {
    if (this.#started) this.#replica.attach();
    yield* this.#clears.perform();
    yield* this.#replica.pull();
  }

  *#guarded(steps: Steps<boolean | void>): Steps<boolean> {
    try {
      return (yield* steps) !== false;
    } catch (cause) {
      this.#report(cause instanceof Setback ? cause : { code: 'unsaveable', cause });
      return false;
    }
  }

  #watch(): void {
    if (this.#started) this.#watcher.restart();
  }
}
