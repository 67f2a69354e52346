import { feed } from 'planflow/testing';
import { AccountStore } from './store.js';
import { accountTranslator } from './translator.js';

const user = { username: 'demo', name: 'Demo user' };

test('signing in forgets the password and tells the view', () => {
  const { state, events } = feed(accountTranslator, new AccountStore(), [
    { type: 'edited', field: 'password', text: 'secret' },
    { type: 'signedIn', user },
  ]);

  expect(state).toEqual({ user, form: { username: '', password: '', name: 'Demo user' }, status: { kind: 'idle' } });
  expect(events).toEqual(['loginCompleted']);
});

test('typing clears a failure, but not a request under way', () => {
  const { states } = feed(accountTranslator, new AccountStore(), [
    { type: 'loading' },
    { type: 'edited', field: 'username', text: 'd' },
    { type: 'failed', reason: 'Busy.', canRetry: true },
    { type: 'edited', field: 'username', text: 'de' },
  ]);

  expect(states.map(({ status }) => status.kind)).toEqual(['busy', 'busy', 'failed', 'idle']);
});
