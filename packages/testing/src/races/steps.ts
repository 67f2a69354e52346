import { isThenable } from './call.js';
import { type Origin, type Owner, runAs } from './origin.js';
import type { Step } from './scenario.js';
import type { Story } from './story.js';
import type { Move } from './traffic.js';

/** The steps that one order has taken. */
export class Steps {
  count = 0;
  /** Those whose promise is pending. */
  readonly open = new Set<Origin>();
  /** Called when the last of the open ones has ended. */
  onIdle: (() => void) | undefined;
  readonly #order: Owner;
  readonly #story: Story | undefined;

  constructor(order: Owner, story: Story | undefined) {
    this.#order = order;
    this.#story = story;
  }

  /** The move that takes the first of `waiting` out, and runs it. */
  next(waiting: Step[]): Move {
    const number = this.count + 1;
    const offer = { code: `s${number}`, label: `step ${number} of ${this.count + waiting.length}` };
    return { offer, make: () => this.#take(waiting.shift()!) };
  }

  #take(step: Step): void {
    const number = ++this.count;
    const origin: Origin = { order: this.#order, kind: 'play' };
    const end = (): void => {
      this.open.delete(origin);
      if (!this.open.size) this.onIdle?.();
    };
    this.#story?.step(number, step);
    try {
      const returned = runAs(origin, step);
      if (!isThenable(returned)) return;
      this.open.add(origin);
      returned.then(end, (error) => this.#order.blame(`Step ${number} rejected`, error));
    } catch (error) {
      this.#order.blame(`Step ${number} threw`, error);
    }
  }
}
