import { readFileSync } from 'node:fs';
import { compile } from './compile.js';
import { Suite } from './suite.js';

/** Tests whose outcome hangs on the size of a stack frame could kill by chance. */
const UNSTEADY = /out of stack|stack may run out|too deep to read/;

/** Any beyond these would count as not covered. */
const MAX_MUTANTS = 20_000;

/** A step is the passing of a place that has mutants. A test that takes more than this is in an endless loop. */
const allowance = ({ steps }) => steps * 4 + 100_000;

/** So is one that takes more milliseconds of CPU time than this, as when each step has grown with the last. */
const timeAllowance = ({ time }) => time * 4 + 3000;

const cpuTime = ({ user, system } = process.cpuUsage()) => (user + system) / 1000;

/** A test file that can be run any number of times, each from a clean start. */
export class TestFile {
  #evaluate;

  constructor(path) {
    this.path = path;
    this.inPage = readFileSync(path, 'utf8').includes('@jest-environment');
  }

  /** Runs all tests with no mutant. Tells for each what it costs, and how often it and the loading pass each mutant. */
  async survey() {
    this.#evaluate ??= await compile(this.path);
    const suite = new Suite(this);
    const results = [];
    let [counts, steps] = [new Uint32Array(MAX_MUTANTS), 0];
    const passMutants = (...ids) => {
      steps++;
      for (const id of ids) counts[id]++;
    };
    try {
      suite.load((given) => this.#evaluate({ ...given, activeMutant: -1, passMutants }));
      const [countsInLoading, stepsInLoading] = [counts, steps];
      for (const [index, test] of suite.tests.entries()) {
        const name = [...test.blocks.slice(1), test].map(({ title }) => title).join(' ');
        if (UNSTEADY.test(name)) continue;
        [counts, steps] = [countsInLoading.slice(), stepsInLoading];
        const start = cpuTime();
        const failure = await suite.run(test).catch((error) => String(error?.stack ?? error));
        const time = cpuTime() - start;
        const hits = {};
        counts.forEach((count, id) => count && (hits[id] = count));
        results.push({ file: this.path, index, name, failure, steps, time, hits });
      }
    } finally {
      await suite.close();
    }
    return results;
  }

  /** Runs some of the surveyed tests, up to the first that fails. Tells which one did, and how. */
  async run(tests, activeMutant = -1) {
    this.#evaluate ??= await compile(this.path);
    const suite = new Suite(this);
    let [test, stepsLeft, deadline] = [tests[0], allowance(tests[0]), Infinity];
    const passMutants = () => {
      if ((stepsLeft & 0xfff) === 0 && cpuTime() > deadline) stepsLeft = 0;
      if (--stepsLeft < 0) throw 'Out of steps';
    };
    try {
      suite.load((given) => this.#evaluate({ ...given, activeMutant, passMutants }));
      for (test of tests) {
        [stepsLeft, deadline] = [allowance(test), cpuTime() + timeAllowance(test)];
        await suite.run(suite.tests[test.index]);
        if (stepsLeft < 0) return { test, endless: true };
      }
    } catch (error) {
      return { test, endless: stepsLeft < 0, message: String(error?.message ?? error).slice(0, 500) };
    } finally {
      stepsLeft = -1; // Ends what the mutant has left running.
      await suite.close();
    }
  }
}
