import { describe, report } from '../engine/errors.js';

/** How a task runs a failed body again. */
export interface Retry {
  /** How many more attempts may follow the first. It may be `Infinity`. */
  readonly times: number;
  /** Milliseconds to wait after failed attempt number `attempt`, from 1. The default backs off, with jitter. */
  readonly delay?: (attempt: number) => number;
  /** Whether this error is worth another attempt. By default, all are. */
  readonly when?: (error: unknown) => boolean;
}

/** A timer that is set for longer fires at once. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** Refuses a `debounce` or a `retry` that cannot be followed. */
export function assertTiming(debounce: number | undefined, retry: Retry | undefined): void {
  if (debounce !== undefined) assertWait('debounce', debounce);
  if (retry === undefined) return;
  const times = retry?.times;
  if (!(times >= 0 && Math.floor(times) === times)) {
    throw new Error(`retry.times needs a whole number from 0, but got ${describe(times)}. Pass retry: { times: 3 }.`);
  }
  for (const name of ['delay', 'when'] as const) {
    if (retry[name] !== undefined && typeof retry[name] !== 'function') {
      throw new Error(`retry.${name} needs a function, but got ${describe(retry[name])}. Pass () => value.`);
    }
  }
}

/** How long to wait after failed attempt number `attempt`, or `undefined` if no other is to follow. */
export function retryDelay(retry: Retry | undefined, attempt: number, error: unknown): number | undefined {
  if (!retry || attempt > retry.times) return undefined;
  try {
    if (retry.when && !retry.when(error)) return undefined;
    const delay = retry.delay ? retry.delay(attempt) : backOff(attempt);
    assertWait('retry.delay', delay);
    return delay;
  } catch (mistake) {
    // The run then fails with the body's error, so neither is lost.
    report(mistake);
    return undefined;
  }
}

// The jitter keeps clients that failed together from coming back together.
function backOff(attempt: number): number {
  return Math.min(1000 * 2 ** (attempt - 1), 30_000) * (0.5 + Math.random() / 2);
}

function assertWait(name: string, milliseconds: number): void {
  if (typeof milliseconds !== 'number' || !(milliseconds >= 0 && milliseconds <= LONGEST_WAIT)) {
    throw new Error(`${name} is ${describe(milliseconds)}. Give a number of milliseconds, from 0 to ${LONGEST_WAIT}.`);
  }
}
