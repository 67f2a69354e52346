import { TestEnvironment } from 'jest-environment-node';

/** One failure kills a mutant, so the remaining tests are skipped. Jest's own `bail` works only between files. */
export default class extends TestEnvironment {
  handleTestEvent({ name, test }) {
    if (name === 'test_done' && test.errors.length) this.failed = true;
    if (name === 'test_start' && this.failed) test.mode = 'skip';
  }
}
