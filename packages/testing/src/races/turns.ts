import { openChannel } from '../host.js';
import { nextTurn } from '../wait.js';

/**
 * Waits for the microtask queue to run dry, many thousands of times a second. A message is a macrotask, so it comes after
 * all microtasks, and unlike a timer it is neither delayed nor faked.
 */
export class Turns {
  readonly #channel = openChannel();
  readonly #waiting: (() => void)[] = [];

  constructor() {
    if (this.#channel) this.#channel.port1.onmessage = () => this.#waiting.shift()!();
  }

  next(): Promise<void> {
    const channel = this.#channel;
    if (!channel) return nextTurn();
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      channel.port2.postMessage(0);
    });
  }

  /** An open port keeps Node from exiting. */
  close(): void {
    this.#channel?.port1.close();
  }
}
