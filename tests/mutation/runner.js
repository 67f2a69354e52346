// A Stryker test runner for the Jest tests of one package. Jest itself needs a second to start on each mutant.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { commonTokens, declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner';
import { TestFile } from './test-file.js';

/** In Stryker's sandbox, for the workers that have not made the dry run. */
const SURVEY = 'survey.json';
/** Milliseconds of CPU time. Quicker tests of one file share an evaluation, and slower ones come last. */
const QUICK = 50;

/** Other tests run only for the mutants that no short one covers, which can only lower the score. */
const isShort = ({ steps, time }) => steps < 200_000 && time < 600;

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
    writeFileSync(
      SURVEY,
      JSON.stringify(tests, (key, value) => (key === 'mutants' ? undefined : value)),
    );
    const perTest = tests.map((test) => [idOf(test), Object.fromEntries(test.mutants.map((id) => [id, 1]))]);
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
    const short = covering.filter(isShort);
    let nrOfTests = 0;
    for (const tests of this.#plan(short.length ? short : covering)) {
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

  /** The covering tests in batches of one file each, with the likely and the cheap ones first. */
  #plan(covering) {
    const likely = this.#killers.filter((test) => test.time < QUICK && covering.includes(test)).slice(0, 3);
    const rest = covering.filter((test) => !likely.includes(test));
    const quick = [...this.#files.keys()].map((path) => rest.filter(({ file, time }) => file === path && time < QUICK));
    const recency = (tests) => this.#killers.findIndex((killer) => killer.file === tests[0].file) >>> 0;
    const slow = rest.filter(({ time }) => time >= QUICK).sort((a, b) => a.time - b.time);
    return [
      ...likely.map((test) => [test]),
      ...quick.filter(({ length }) => length).sort((a, b) => recency(a) - recency(b)),
      ...slow.map((test) => [test]),
    ];
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'bundled', Runner)];
export const strykerValidationSchema = { properties: { bundled: { type: 'object' } } };
