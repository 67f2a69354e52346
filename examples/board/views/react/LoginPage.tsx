import { useDependency, useValue } from 'planflow/react';
import { useState } from 'react';
import { Session } from '../../features/session.js';
import { UserBadge } from './UserBadge.js';

export function LoginPage() {
  const session = useDependency(Session).parts;
  const { users, busy, problem } = useValue(session.form);
  const [team, setTeam] = useState('Rail app');
  return (
    <main className="login card stack">
      <h1 className="brand">Issue board</h1>
      <p className="muted">Log in as the other account in a private window, and watch each other’s changes.</p>
      <label>
        Team
        <input value={team} onChange={({ target }) => setTeam(target.value)} />
      </label>
      {users.map((user) => (
        <button key={user} className="account" aria-disabled={busy} onClick={() => session.logIn(team, user)}>
          <UserBadge user={user} aria-hidden /> Log in as {user}
        </button>
      ))}
      <p className="problem" role="alert">
        {problem}
      </p>
    </main>
  );
}
