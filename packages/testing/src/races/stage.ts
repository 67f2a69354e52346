import { failure } from '../failure.js';
import { DEFAULT_TIMEOUT, Waiter } from '../wait.js';
import { seedRandom } from './chance.js';
import { onClockRemoved } from './fake-clock.js';
import { Order } from './order.js';
import { startFollowing, stopFollowing } from './origin.js';
import { catchReported, releaseReported } from './reported.js';
import type { Route } from './route.js';
import type { Scenario } from './scenario.js';
import type { Story } from './story.js';
import { unwatchTimers } from './timers.js';
import { Turns } from './turns.js';
import { Watchdog } from './watchdog.js';

/** Those that are open. They share what is global. */
const stages = new Set<Stage>();
let undoings: (() => void)[] = [];

/** Runs the orders of one `explore`, and holds all that has to be released after it. */
export class Stage {
  readonly #scenario: Scenario;
  readonly #turns = new Turns();
  readonly #watchdog = new Watchdog();
  readonly #waiter = new Waiter();
  /** Orders whose scenario has ended while a step waits for a real timer. */
  readonly #lingering = new Set<Order>();
  #lateFailure: Order | undefined;
  #latest: Order | undefined;
  #abandoned: Error | undefined;

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
    if (stages.add(this).size > 1) return;
    catchReported();
    startFollowing();
    const abandonAll = (): void => stages.forEach((stage) => stage.#abandon());
    undoings = [releaseReported, unwatchTimers, stopFollowing, seedRandom(), onClockRemoved(abandonAll)];
  }

  /** Runs an order until its scenario has ended. Rejects on a refusal. `hangsAt` is the event after which it is known to hang. */
  async run(route: Route, story?: Story, hangsAt?: number): Promise<Order> {
    if (this.#abandoned) throw this.#abandoned;
    const order = (this.#latest = new Order(route, this.#turns, story, hangsAt));
    this.#watchdog.watch(order);
    try {
      await order.run(this.#scenario);
    } catch (error) {
      order.close();
      throw error;
    } finally {
      this.#watchdog.watch(undefined);
    }
    if (order.linger(() => this.#leave(order))) this.#lingering.add(order);
    return order;
  }

  /** Runs an order by itself, with the wait for its late steps. */
  async runAlone(route: Route, story?: Story, hangsAt?: number): Promise<Order> {
    this.#closeLingering();
    const order = await this.run(route, story, hangsAt);
    await this.lateFailure();
    return order;
  }

  /** Gives the steps that wait for a real timer a second, all at once, and resolves to an order that has failed by one. */
  async lateFailure(): Promise<Order | undefined> {
    const isOver = (): true | undefined => !!this.#lateFailure || !this.#lingering.size || undefined;
    if (!isOver()) await this.#waiter.until(isOver, DEFAULT_TIMEOUT);
    const failed = this.#lateFailure;
    this.#closeLingering();
    return failed;
  }

  close(): void {
    this.#closeLingering();
    this.#watchdog.close();
    this.#turns.close();
    stages.delete(this);
    if (!stages.size) undoings.splice(0).forEach((undo) => undo());
  }

  // Its test is over, so a further step would move the clock of the next.
  #abandon(): void {
    this.#abandoned = failure(
      'The fake timers were removed while explore was still going, so it has stopped.',
      [],
      "Await explore. If the test has timed out, take fewer steps or raise the test runner's timeout.",
    );
    this.#latest?.refuse(this.#abandoned);
  }

  #leave(order: Order): void {
    this.#lingering.delete(order);
    if (order.fault) this.#lateFailure ??= order;
    this.#waiter.notify();
  }

  #closeLingering(): void {
    this.#lingering.forEach((order) => order.close());
    this.#lateFailure = undefined;
  }
}
