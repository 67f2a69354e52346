import { describe } from '../../../core/src/internal.js';
import { failure } from '../failure.js';
import { Call, isThenable, type Remote } from './call.js';
import { catchReported } from './reported.js';
import type { Fork, Route } from './route.js';
import type { ExploreContext, RemoteOptions, Scenario, Step } from './scenario.js';
import type { Story } from './story.js';
import { type Move, Traffic } from './traffic.js';
import type { Turns } from './turns.js';

const MAX_EVENTS = 1000;

/** Why an order failed. */
export interface Fault {
  readonly cause: unknown;
  /** Where the cause came from, as the start of a sentence. */
  readonly source: string;
}

/** One run of a scenario. All that the run can reach belongs to it, so nothing that it leaves touches the next. */
export class Order {
  readonly forks: Fork[] = [];
  /** Whether each remote was called. Remotes of one name are numbered. */
  readonly remotes = new Map<string, boolean>();
  /** The first thing that went wrong. */
  fault: Fault | undefined;
  readonly #route: Route;
  readonly #story: Story | undefined;
  readonly #turns: Turns;
  readonly #traffic: Traffic;
  #phase: 'outside' | 'starting' | 'playing' | 'ended' = 'outside';
  #steps = 0;
  /** Why this run says nothing about the feature. Unlike a fault, it ends the search. */
  #refusal: { readonly error: unknown } | undefined;
  #interrupt = (): void => {};

  constructor(route: Route, turns: Turns, story?: Story) {
    this.#route = route;
    this.#story = story;
    this.#turns = turns;
    this.#traffic = new Traffic(turns, story);
  }

  /** Whether it took steps, and they led to no call. */
  get isIdle(): boolean {
    return this.#steps > 0 && !this.#traffic.count;
  }

  /** Rejects on a refusal. A fault is left in `fault`. */
  async run(scenario: Scenario): Promise<this> {
    const context = { remote: this.#remote.bind(this), play: this.#play.bind(this) } as ExploreContext;
    const release = catchReported((error) => this.#blame('An error was reported', error));
    await new Promise<void>((resolve) => {
      this.#interrupt = resolve;
      void (async () => scenario(context))().then(
        () => resolve(),
        (error: unknown) => resolve(this.#blame('Then the scenario threw', error)),
      );
    });
    this.#requireNoPlay();
    // What the last lines set off, such as a cleanup, still counts for this order.
    await this.#turns.next();
    this.#requireNoPlay();
    this.#phase = 'ended';
    release();
    if (this.#refusal) throw this.#refusal.error;
    this.#route.end(this.forks.length);
    return this;
  }

  #requireNoPlay(): void {
    if (this.#phase === 'outside') return;
    this.#refuse(failure('The scenario ended while play was still going.', [], 'Write await before play(…).'));
  }

  #blame(source: string, cause: unknown): void {
    if (this.#phase !== 'ended') this.fault ??= { source, cause };
  }

  // The scenario is not waited for: it may catch the error, or wait for calls that will never answer.
  #refuse(error: unknown): unknown {
    this.#refusal ??= { error };
    this.#interrupt();
    return error;
  }

  #remote(name: string, fn: Remote['fn'], options?: RemoteOptions): (...args: unknown[]) => Promise<unknown> {
    if (typeof name !== 'string' || typeof fn !== 'function') {
      const verdict = `remote takes a name and a function, and got ${describe(name)} and ${describe(fn)}.`;
      throw this.#refuse(failure(verdict, [], "Write remote('find', (text) => …)."));
    }
    const remote = { name, fn, canFail: options?.canFail ?? false };
    let key = name;
    for (let count = 2; this.remotes.has(key); count++) key = `${name} #${count}`;
    this.remotes.set(key, false);

    return (...args) => {
      const call = new Call(remote, args);
      // A timer that outlives its order gets no answer, and so sets off nothing more.
      if (this.#phase === 'ended') return call.promise;
      this.remotes.set(key, true);
      if (this.#phase === 'playing') this.#traffic.hold(call);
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
        throw this.#refuse(error);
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
    await this.#traffic.settle();
    while (!this.#refusal) {
      this.#phase = 'playing';
      const moves = this.#traffic.moves();
      if (steps.length) moves.push(this.#nextStep(steps));
      if (!moves.length) return void (this.#phase = 'outside');
      this.#choose(moves).make();
      await this.#traffic.settle();
    }
    throw this.#refusal.error;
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
    this.forks.push({ offers, taken });
    return moves[taken]!;
  }

  #nextStep(steps: Step[]): Move {
    const number = this.#steps + 1;
    const make = (): void => {
      const step = steps.shift()!;
      this.#steps = number;
      this.#story?.step(number, step);
      try {
        const returned = step();
        if (isThenable(returned)) returned.then(undefined, (error) => this.#blame(`Step ${number} rejected`, error));
      } catch (error) {
        this.#blame(`Step ${number} threw`, error);
      }
    };
    return { offer: { code: `s${number}`, label: `step ${number} of ${this.#steps + steps.length}` }, make };
  }
}
