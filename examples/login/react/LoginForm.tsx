import { useValue } from 'planflow/react';
import { submit } from '../../shared/submit.js';
import type { Account } from '../feature/account.js';

export function LoginForm({ account: { presenter, login } }: { account: Account }) {
  const view = useValue(presenter.login);
  return (
    <form className="card stack" onSubmit={submit(() => login.login(view.credentials))}>
      <label>
        Username
        <input
          required
          autoComplete="username"
          value={view.credentials.username}
          onChange={({ target }) => login.edit('username', target.value)}
        />
      </label>
      <label>
        Password
        <input
          required
          type="password"
          autoComplete="current-password"
          value={view.credentials.password}
          onChange={({ target }) => login.edit('password', target.value)}
        />
      </label>
      <p role="alert" className="problem">
        {view.problem}
      </p>
      <button className="primary">{view.submit}</button>
      <p className="muted">
        Use <b>demo</b> with the password <b>planflow</b>. For <b>flaky</b>, with the same password, the server fails
        every other time.
      </p>
    </form>
  );
}
