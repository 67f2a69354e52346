import { failure } from '../failure.js';
import { DEFAULT_TIMEOUT, Waiter } from '../wait.js';
import type { Call } from './call.js';
import type { FakeClock } from './fake-clock.js';
import type { Offer } from './route.js';
import type { Story } from './story.js';
import type { Turns } from './turns.js';

/** An offer, with the means to make it happen. */
export interface Move {
  readonly offer: Offer;
  make(): void;
}

interface Flight {
  readonly call: Call;
  readonly number: number;
  /** Whether a remote's function made the call. */
  readonly isNested: boolean;
}

/** The calls of one order that are under way, and what can happen to them next. */
export class Traffic {
  /** How many calls have been held. */
  count = 0;
  /** Whether calls that answered at once were under way side by side. */
  hasOverlap = false;
  #passing = 0;
  readonly #turns: Turns;
  readonly #story: Story | undefined;
  readonly #waiter = new Waiter();
  readonly #running = new Set<Call>();
  /** Oldest first, but the one that was handled last comes before all. */
  #flights: Flight[] = [];
  /** Whether the latest event ran code of the far side. */
  #isFarSide = false;

  constructor(turns: Turns, story: Story | undefined) {
    this.#turns = turns;
    this.#story = story;
  }

  /** Has a call answer at once. */
  pass(call: Call): void {
    if (this.#passing++) this.hasOverlap = true;
    this.#run(call, () => {
      // Just before the caller hears the answer.
      void Promise.resolve().then(() => this.#passing--);
      call.answer();
    });
  }

  /** Keeps a call until its moves are made. */
  hold(call: Call): void {
    this.#flights.push({ call, number: ++this.count, isNested: this.#isFarSide });
    this.#story?.sent(call);
    this.#waiter.notify();
  }

  /** Calmest first: taking the first each time has the calls handled and answered one by one, and none fail. */
  moves(): Move[] {
    const moves: Move[] = [];
    for (const flight of this.#flights) {
      const { call, number } = flight;
      const add = (letter: string, verb: string, make: () => void): void =>
        void moves.push({ offer: { code: letter + number, label: `${call.remote.name} ${verb}` }, make });
      if (call.phase === 'handled') add('a', 'answers', () => this.#answer(flight));
      if (call.phase !== 'sent') continue;
      add('h', 'is handled', () => this.#handle(flight));
      if (call.remote.canFail) add('f', 'fails', () => this.#fail(flight));
    }
    return moves;
  }

  /**
   * Waits until an event has had all its effects: no microtask is left, the fake clock stands still, and each function of
   * the far side has ended, unless it may be waiting for a call of its own.
   */
  async settle(clock: FakeClock): Promise<void> {
    do await this.#turns.next();
    while (await clock.advancing());
    while (this.#isWorking()) {
      if (!(await this.#waiter.until(() => !this.#isWorking() || undefined, DEFAULT_TIMEOUT))) {
        throw failure(
          `The function of a remote has not ended after ${DEFAULT_TIMEOUT} ms:`,
          [...this.#running].map(({ remote }) => remote.name),
          'Let it wait for no timer and for no later event. explore itself delays the answer, in every way.',
        );
      }
      await this.#turns.next();
    }
    this.#isFarSide = false;
  }

  #isWorking(): boolean {
    return this.#running.size > 0 && !this.#flights.some(({ call, isNested }) => isNested && call.phase !== 'running');
  }

  #run(call: Call, then?: () => void): void {
    this.#running.add(call);
    call.handle(() => {
      this.#running.delete(call);
      this.#waiter.notify();
      then?.();
    });
  }

  #handle(flight: Flight): void {
    this.#story?.handled(flight.call);
    this.#flights = [flight, ...this.#without(flight)];
    this.#isFarSide = true;
    this.#run(flight.call);
  }

  #answer(flight: Flight): void {
    this.#story?.answered(flight.call);
    this.#land(flight).answer();
  }

  #fail(flight: Flight): void {
    this.#story?.failed(flight.call);
    this.#land(flight).fail();
  }

  #land(flight: Flight): Call {
    this.#flights = this.#without(flight);
    this.#isFarSide = flight.isNested;
    return flight.call;
  }

  #without(flight: Flight): Flight[] {
    return this.#flights.filter((other) => other !== flight);
  }
}
