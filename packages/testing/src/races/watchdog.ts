import { nodeProcess } from '../host.js';
import { afterRealTime } from '../wait.js';

// Time is counted in looks, so a machine that stands still for a while uses up only one.
const LOOK = 100;
/** How many may see nothing that could end the wait. They fit into the timeout of a test runner. */
const IDLE_LOOKS = 20;
const ALL_LOOKS = 200;

/** An order, as the watchdog sees it. */
export interface Watched {
  /** How many events it has had. */
  readonly progress: number;
  /** Whether it has a reason of its own to take long. */
  readonly mayTakeLong: boolean;
  /** Whether it has come to where an earlier run of it hung. */
  readonly isKnownToHang: boolean;
  giveUp(): void;
}

/** Gives up on an order that has stopped moving. One timer serves all orders, so it costs them nothing. */
export class Watchdog {
  #order: Watched | undefined;
  #progress = 0;
  #looks = 0;
  #idleLooks = 0;
  /** Those of other code, such as the test runner. */
  readonly #resources = countResources();
  #cancel = afterRealTime(LOOK, () => this.#look());

  watch(order: Watched | undefined): void {
    this.#order = order;
    this.#progress = this.#looks = this.#idleLooks = 0;
  }

  close(): void {
    this.#cancel();
  }

  #look(): void {
    const order = this.#order;
    if (order) {
      if (order.progress !== this.#progress) this.watch(order);
      this.#progress = order.progress;
      if (!order.mayTakeLong && countResources() <= this.#resources) this.#idleLooks++;
      if (++this.#looks > ALL_LOOKS || this.#idleLooks > IDLE_LOOKS || order.isKnownToHang) order.giveUp();
    }
    this.#cancel = afterRealTime(LOOK, () => this.#look());
  }
}

/** How many timers, sockets and requests Node is waiting for. The watchdog's own port takes a turn to close. */
function countResources(): number {
  const kinds = nodeProcess()?.getActiveResourcesInfo?.() ?? [];
  return kinds.filter((kind) => kind !== 'MessagePort').length;
}
