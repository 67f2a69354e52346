import { TestEnvironment } from 'jest-environment-jsdom';

/** jsdom, with what React Router needs of the platform. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    Object.assign(this.global, { TextEncoder, TextDecoder, Request, Response, Headers, AbortController, AbortSignal });
  }
}
