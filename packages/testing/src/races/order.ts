import { describe } from '../../../core/src/internal.js';
import { failure } from '../failure.js';
import { DEFAULT_TIMEOUT, nextTurn } from '../wait.js';
import { Call, type Remote } from './call.js';
import { Chance } from './chance.js';
import { lateCall } from './coverage.js';
import { FakeClock } from './fake-clock.js';
import { faultIn } from './options.js';
import { currentOrigin, type Owner, runAs } from './origin.js';
import type { Fork, Route } from './route.js';
import type { ExploreContext, RemoteOptions, Scenario, Step } from './scenario.js';
import { Steps } from './steps.js';
import type { Story } from './story.js';
import { Timers, watchTimers } from './timers.js';
import { type Move, Traffic } from './traffic.js';
import type { Turns } from './turns.js';
import type { Watched } from './watchdog.js';

const MAX_EVENTS = 1000;
const HANG = 'It waits for something that does not come: runs that wait for each other, a feed, or a fake timer.';

/** Why an order failed. */
export interface Fault {
  readonly cause: unknown;
  /** Where the cause came from, as the start of a sentence. */
  readonly source: string;
}

/** One run of a scenario. All that the run can reach belongs to it, so nothing that it leaves touches the next. */
export class Order implements Owner, Watched {
  readonly forks: Fork[] = [];
  /** Whether each remote was called. Remotes of one name are numbered. */
  readonly remotes = new Map<string, boolean>();
  /** The first thing that went wrong. */
  fault: Fault | undefined;
  hasHung = false;
  isClosed = false;
  readonly timers = new Timers();
  readonly chance = new Chance();
  readonly #hangsAt: number | undefined;
  readonly #route: Route;
  readonly #turns: Turns;
  readonly #traffic: Traffic;
  readonly #steps: Steps;
  #phase: 'outside' | 'starting' | 'playing' | 'ended' = 'outside';
  /** Whether the scenario's own lines have all run. */
  #isOver = false;
  /** Why this run says nothing about the feature. Unlike a fault, it ends the search. */
  #refusal: { readonly error: unknown } | undefined;
  #clock: FakeClock | undefined;
  #interrupt = (): void => {};
  /** Set while the order lingers. */
  #onClose: (() => void) | undefined;

  constructor(route: Route, turns: Turns, story?: Story, hangsAt?: number) {
    this.#hangsAt = hangsAt;
    this.#route = route;
    this.#steps = new Steps(this, story);
    this.#turns = turns;
    this.#traffic = new Traffic(turns, story);
  }

  get hasHeldCall(): boolean {
    return this.#traffic.count > 0;
  }

  /** Whether it took steps, or made calls side by side. Then one order is not all that there is to try. */
  get needsHeldCall(): boolean {
    return this.#steps.count > 0 || this.#traffic.hasOverlap;
  }

  get isPlaying(): boolean {
    return this.#phase === 'playing';
  }

  get progress(): number {
    return this.forks.length;
  }

  // A set-up may be loading modules.
  get mayTakeLong(): boolean {
    return !this.#clock || this.timers.real.length > 0;
  }

  get isKnownToHang(): boolean {
    return this.progress === this.#hangsAt;
  }

  /** Rejects on a refusal. A fault is left in `fault`. */
  async run(scenario: Scenario): Promise<void> {
    const context = { remote: this.#remote.bind(this), play: this.#play.bind(this) } as ExploreContext;
    watchTimers();
    await new Promise<void>((resolve) => {
      this.#interrupt = resolve;
      void runAs({ order: this, kind: 'scenario' }, async () => scenario(context)).then(
        () => resolve(),
        (error: unknown) => resolve(this.blame('Then the scenario threw', error)),
      );
    });
    this.#isOver = true;
    this.#requireNoPlay();
    // What the last lines set off, such as a cleanup, still counts for this order.
    await this.#turns.next();
    this.#requireNoPlay();
    this.#phase = 'ended';
    if (this.#refusal) throw this.#refusal.error;
    this.#route.end(this.forks.length);
  }

  /** Stays open while a step waits for a short real timer, after which it may yet reject. If none does, it closes. */
  linger(onClose: () => void): boolean {
    const isAwaited = this.timers.real.some(
      ({ origin, delay }) => this.#steps.open.has(origin) && delay < DEFAULT_TIMEOUT,
    );
    if (this.fault || !isAwaited) return (this.close(), false);
    this.timers.clearFakes();
    this.#onClose = onClose;
    // What the last lines of a step report takes a turn to arrive.
    this.#steps.onIdle = () => void nextTurn().then(() => this.close());
    return true;
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.timers.clearFakes();
    this.#clock?.release();
    this.#onClose?.();
  }

  giveUp(): void {
    this.hasHung = true;
    this.blame('Then the scenario did not end', new Error(HANG));
    this.#interrupt();
  }

  blame(source: string, cause: unknown): void {
    if (!this.isClosed) this.fault ??= { source, cause };
    if (this.#onClose) this.close();
  }

  #requireNoPlay(): void {
    if (this.#phase === 'outside' || this.hasHung) return;
    this.refuse(failure('The scenario ended while play was still going.', [], 'Write await before play(…).'));
  }

  /** Ends the search. The scenario is not waited for: it may catch the error, or wait for calls that will never answer. */
  refuse(error: unknown): unknown {
    this.#refusal ??= { error };
    this.#interrupt();
    return error;
  }

  #remote(name: string, fn: Remote['fn'], options?: RemoteOptions): (...args: unknown[]) => Promise<unknown> {
    if (typeof name !== 'string' || typeof fn !== 'function') {
      const verdict = `remote takes a name and a function, and got ${describe(name)} and ${describe(fn)}.`;
      throw this.refuse(failure(verdict, [], "Write remote('find', (text) => …)."));
    }
    const fault = faultIn(options, 'remote', ['canFail']);
    if (fault) throw this.refuse(fault);
    const onMistake = (error: unknown): void => this.blame(`The function of the remote "${name}" threw`, error);
    const remote = { name, fn, canFail: options?.canFail ?? false, onMistake };
    let key = name;
    for (let count = 2; this.remotes.has(key); count++) key = `${name} #${count}`;
    this.remotes.set(key, false);

    return (...args) => {
      const call = new Call(remote, args);
      const isLate = !this.isPlaying && !!currentOrigin()?.isLate;
      if (this.#phase === 'ended' || (isLate && this.#isOver)) {
        // It gets no answer, so how the steps go on says nothing about the feature.
        this.#steps.open.clear();
        if (this.#onClose) this.close();
        return call.promise;
      }
      this.remotes.set(key, true);
      if (isLate) this.refuse(lateCall(name));
      else if (this.isPlaying) this.#traffic.hold(call);
      else this.#traffic.pass(call);
      return call.promise;
    };
  }

  #play(...steps: Step[]): Promise<void> {
    const played = this.#takeAll(steps).then(
      () => {
        if (this.fault) throw this.fault.cause;
      },
      (error: unknown) => {
        throw this.refuse(error);
      },
    );
    // The failure is told by `explore`, also if nobody awaits this.
    played.catch(() => {});
    return played;
  }

  async #takeAll(steps: Step[]): Promise<void> {
    if (this.#phase !== 'outside') {
      throw failure('play was called while another play was going.', [], 'Await each play before the next.');
    }
    const odd = steps.findIndex((step) => typeof step !== 'function');
    if (odd >= 0) {
      const verdict = `A step is a function, and argument ${odd + 1} of play is not.`;
      throw failure(verdict, [], 'Write play(() => interactor.save()), so that play makes the call.');
    }
    // What the set-up has begun ends first.
    this.#phase = 'starting';
    watchTimers();
    const clock = (this.#clock = new FakeClock());
    await this.#traffic.settle(clock);
    while (!this.#refusal && !this.hasHung) {
      this.#phase = 'playing';
      const moves = this.#traffic.moves();
      if (steps.length) moves.push(this.#steps.next(steps));
      if (!moves.length) {
        clock.release();
        this.#phase = 'outside';
        return;
      }
      this.#choose(moves).make();
      await this.#traffic.settle(clock);
    }
    if (this.#refusal) throw this.#refusal.error;
  }

  #choose(moves: readonly Move[]): Move {
    const offers = moves.map(({ offer }) => offer);
    if (this.forks.length === MAX_EVENTS) {
      throw failure(
        `An order has not ended after ${MAX_EVENTS} events. The next could be:`,
        offers.map(({ label }) => label),
        'Give an end to what polls or retries.',
      );
    }
    const taken = this.#route.choose(offers, this.forks.length);
    this.chance.startEvent(this.forks.push({ offers, taken }));
    return moves[taken]!;
  }
}
