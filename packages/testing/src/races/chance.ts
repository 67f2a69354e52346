import { currentOrigin } from './origin.js';

/** How many numbers each event has to itself. */
const SHARE = 2 ** 20;

/** The random numbers of one order. After the same events they are the same, as is then the jitter of a retry. */
export class Chance {
  #count = 0;

  /** Each event starts afresh, so what only one run draws, as when it loads a module, shifts no later numbers. */
  startEvent(number: number): void {
    this.#count = number * SHARE;
  }

  /** A hash of the count, in which no two counts meet. */
  next(): number {
    let bits = Math.imul(++this.#count, 0x9e3779b9);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}

/** Has `Math.random` give each order its own numbers, unless the test has replaced it. Returns the undoing. */
export function seedRandom(): () => void {
  const { random } = Math;
  if (!String(random).includes('[native code]')) return () => {};
  let isOver = false;
  const undo = (): void => {
    isOver = true;
    if (Math.random === seeded) Math.random = random;
  };
  const seeded = new Proxy(random, {
    apply() {
      // A spy that a scenario has put on top puts this back when it is restored.
      if (isOver) undo();
      const order = currentOrigin()?.order;
      return order && !order.isClosed ? order.chance.next() : random();
    },
  });
  Math.random = seeded;
  return undo;
}
