import { createRequire } from 'node:module';
import { Clock, microtasks } from './clock.js';
import { enterEnvironment } from './environment.js';

const require = createRequire(import.meta.url);
const { ModernFakeTimers } = require('@jest/fake-timers');
const { expect } = require('expect');
const fc = require('fast-check');
const { bind } = require('jest-each');
const { ModuleMocker } = require('jest-mock');

const TEST_TIMEOUT = 60_000;
/** A survivor runs every property test that covers it, so these are cut short. That can only lower the score. */
const SHARE_OF_RUNS = 1 / 4;
const PASSED = Symbol();

function endAsPassed() {
  throw PASSED;
}

const modules = {
  'fast-check': {
    ...fc,
    assert(property, options) {
      const numRuns = Math.ceil((options?.numRuns ?? 100) * SHARE_OF_RUNS);
      const result = fc.assert(property, { ...options, numRuns, endOnFailure: true });
      // What the test goes on to assert may count on all of its runs.
      return result ? result.then(endAsPassed) : endAsPassed();
    },
  },
  // A test ends where it reaches for the garbage collector, which could kill by chance.
  'node:v8': { setFlagsFromString: endAsPassed },
};

/** The `jest` object, as far as the tests use it. */
function createJest() {
  const mocker = new ModuleMocker(globalThis);
  let timers;
  const jest = {
    useFakeTimers(options) {
      timers ??= new ModernFakeTimers({ global: globalThis, config: {} });
      timers.useFakeTimers(options);
    },
    useRealTimers: () => timers?.useRealTimers(),
    isolateModules: (load) => load(), // What is required from outside the bundle is a second copy already.
    requireActual: require,
  };
  for (const name of ['fn', 'spyOn', 'replaceProperty', 'restoreAllMocks']) jest[name] = mocker[name].bind(mocker);
  for (const name of Object.getOwnPropertyNames(ModernFakeTimers.prototype)) {
    jest[name] ??= (...args) => timers?.[name](...args);
  }
  return jest;
}

/** One fresh evaluation of a test file. It holds the globals until `close`. */
export class Suite {
  tests = [];
  #clock = new Clock();
  #jest = createJest();
  #leave;

  constructor({ inPage }) {
    this.#leave = enterEnvironment(this.#clock, inPage);
  }

  /** Collects the tests that `evaluate` declares. */
  load(evaluate) {
    const blocks = [{ before: [], after: [] }];
    const test = (title, body) => void this.tests.push({ title, body, blocks: [...blocks] });
    const describe = (title, declare) => {
      blocks.push({ title, before: [], after: [] });
      declare();
      blocks.pop();
    };
    evaluate({
      test: Object.assign(test, { each: bind(test, false) }),
      describe: Object.assign(describe, { each: bind(describe, false) }),
      beforeEach: (hook) => blocks.at(-1).before.push(hook),
      afterEach: (hook) => blocks.at(-1).after.push(hook),
      expect,
      jest: this.#jest,
      modules,
    });
  }

  /** Runs one of the `tests` between its hooks, and rejects if it fails. */
  async run({ body, blocks }) {
    const rejections = [];
    const note = (reason) => rejections.push(reason);
    process.on('unhandledRejection', note);
    try {
      this.#jest.restoreAllMocks();
      const steps = [
        ...blocks.flatMap(({ before }) => before),
        body,
        ...blocks.toReversed().flatMap(({ after }) => after),
      ];
      for (const step of steps) {
        await this.#clock.finish(step, TEST_TIMEOUT).catch((error) => error === PASSED || Promise.reject(error));
      }
      if (rejections.length) throw rejections[0];
      await this.#clock.drain();
    } finally {
      process.off('unhandledRejection', note);
    }
  }

  async close() {
    this.#jest.restoreAllMocks();
    this.#jest.useRealTimers();
    await microtasks();
    this.#leave();
  }
}
