import { createTranslator } from 'planflow';
import { type AccountStore, emptyForm, type Field } from './store.js';
import type { User } from './users.js';

export type AccountAction =
  | { type: 'edited'; field: Field; text: string }
  | { type: 'loading' }
  | { type: 'failed'; reason: string; canRetry: boolean }
  | { type: 'signedIn'; user: User }
  | { type: 'saved'; user: User }
  | { type: 'signedOut' };

export const accountTranslator = createTranslator<AccountAction, AccountStore>({
  edited: ({ field, text }, store) => {
    store.form.modify((form) => (form[field] = text));
    if (store.status.value.kind !== 'busy') store.status.next({ kind: 'idle' });
  },
  loading: (_, store) => store.status.next({ kind: 'busy' }),
  failed: ({ reason, canRetry }, store) => store.status.next({ kind: 'failed', reason, canRetry }),
  signedIn: ({ user }, store) => {
    store.user.next(user);
    store.form.next({ ...emptyForm, name: user.name });
    store.status.next({ kind: 'idle' });
    store.commands.emit('loginCompleted');
  },
  saved: ({ user }, store) => {
    store.user.next(user);
    store.status.next({ kind: 'saved' });
  },
  signedOut: (_, store) => {
    store.user.next(null);
    store.form.next(emptyForm);
    store.status.next({ kind: 'idle' });
  },
});
