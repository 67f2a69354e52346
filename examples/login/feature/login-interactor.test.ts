import { InteractorSpy, RecordingDispatcher } from 'planflow/testing';
import { defineUseCase } from 'planflow/usecase';
import { HttpError } from '../../shared/http.js';
import { LoginInteractor } from './login-interactor.js';
import type { AccountAction } from './translator.js';
import type { Credentials, User } from './users.js';

const user = { username: 'demo', name: 'Demo user' };
const credentials = { username: 'demo', password: 'planflow' };

function setUp() {
  const recorder = new RecordingDispatcher<AccountAction>();
  const signIn = new InteractorSpy<Credentials, User>();
  return { recorder, signIn, interactor: new LoginInteractor(recorder, { signIn: defineUseCase(signIn) }) };
}

test('a double click sends one request', async () => {
  const { recorder, signIn, interactor } = setUp();
  signIn.respond(user);

  interactor.login(credentials);
  interactor.login(credentials);
  await recorder.waitFor('signedIn');

  expect(signIn.requests).toEqual([credentials]);
  expect(recorder.actions).toEqual([{ type: 'loading' }, { type: 'signedIn', user }]);
});

test.each([
  [401, false],
  [503, true],
])('after status %d, canRetry is %s', async (status, canRetry) => {
  const { recorder, signIn, interactor } = setUp();
  signIn.fail(new HttpError(status, 'No.'));

  interactor.login(credentials);

  expect(await recorder.waitFor('failed')).toEqual({ type: 'failed', reason: 'No.', canRetry });
});
