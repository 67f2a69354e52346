// A Stryker test runner for the Jest tests of one package. Jest itself needs a second to start on each mutant.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { commonTokens, declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner';
import { TestFile } from './test-file.js';

/** In Stryker's sandbox, for the workers that have not made the dry run. */
const SURVEY = 'survey.json';
/** Milliseconds of CPU time. A mutant meets all quicker tests that cover it. */
const QUICK = 80;
/** It then meets slower ones for this long. To leave out the rest can only lower the score. */
const BUDGET = 1500;

const idOf = ({ file, index }) => `${file}#${index}`;

class Runner {
  static inject = [commonTokens.options];

  #files;
  #tests;
  /** The tests that have killed of late. Neighbouring mutants tend to fall to the same ones. */
  #killers = [];

  constructor({ bundled: { folder } }) {
    const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.test.ts'));
    this.#files = new Map(paths.map((path) => [`${folder}/${path}`, new TestFile(`${folder}/${path}`)]));
  }

  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    const tests = [];
    for (const file of this.#files.values()) tests.push(...(await file.survey()));
    writeFileSync(SURVEY, JSON.stringify(tests));
    const perTest = tests.map((test) => [idOf(test), test.hits]);
    return {
      status: DryRunStatus.Complete,
      mutantCoverage: { static: {}, perTest: Object.fromEntries(perTest) },
      tests: tests.map((test) => ({
        id: idOf(test),
        name: test.name,
        fileName: test.file,
        timeSpentMs: test.time,
        status: test.failure ? TestStatus.Failed : TestStatus.Success,
        failureMessage: test.failure,
      })),
    };
  }

  async mutantRun({ activeMutant, testFilter }) {
    this.#tests ??= new Map(JSON.parse(readFileSync(SURVEY, 'utf8')).map((test) => [idOf(test), test]));
    const covering = testFilter.map((id) => this.#tests.get(id));
    let nrOfTests = 0;
    for (const tests of this.#plan(covering, activeMutant.id)) {
      const file = this.#files.get(tests[0].file);
      const failure = await file.run(tests, Number(activeMutant.id));
      const ran = failure ? tests.slice(0, tests.indexOf(failure.test) + 1) : tests;
      nrOfTests += ran.length;
      if (!failure) continue;

      // A kill counts only if the same tests pass without the mutant. If not, Stryker tries again in a new process.
      const control = await file.run(ran);
      if (control) throw new Error(`"${control.test.name}" fails with no mutant: ${control.message}`);
      this.#killers = [...new Set([failure.test, ...this.#killers])].slice(0, 30);
      if (failure.endless) return { status: MutantRunStatus.Timeout, reason: `Endless loop in "${failure.test.name}"` };
      return {
        status: MutantRunStatus.Killed,
        killedBy: [idOf(failure.test)],
        failureMessage: failure.message,
        nrOfTests,
      };
    }
    return { status: MutantRunStatus.Survived, nrOfTests };
  }

  /** The tests to run, in batches of one file each, with the likely and the quick ones first. */
  #plan(covering, mutant) {
    const quick = covering.filter(({ time }) => time < QUICK);
    const likely = this.#killers.filter((test) => quick.includes(test)).slice(0, 3);
    const recency = ([{ file }]) => this.#killers.findIndex((killer) => killer.file === file) >>> 0;
    const batches = [...this.#files.keys()]
      .map((path) => quick.filter((test) => test.file === path && !likely.includes(test)))
      .filter(({ length }) => length)
      .sort((a, b) => recency(a) - recency(b));
    const slow = covering.filter(({ time }) => time >= QUICK);
    return [...likely.map((test) => [test]), ...batches, ...affordable(slow, mutant).map((test) => [test])];
  }
}

/** Slow tests, until the budget is spent. Those that do the most at the mutant's place for their time come first. */
function affordable(tests, mutant) {
  // By the logarithm, since a loop that passes one place a million times tries little that is new.
  const promise = ({ hits, time }) => Math.log(1 + hits[mutant]) / Math.sqrt(time);
  let spent = 0;
  return tests.sort((a, b) => promise(b) - promise(a)).filter(({ time }) => spent < BUDGET && (spent += time));
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'bundled', Runner)];
export const strykerValidationSchema = { properties: { bundled: { type: 'object' } } };
