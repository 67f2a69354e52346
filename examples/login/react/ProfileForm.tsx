import { useValue } from 'planflow/react';
import { submit } from '../../shared/submit.js';
import type { Account } from '../feature/account.js';

export function ProfileForm({ account: { presenter, profile } }: { account: Account }) {
  const view = useValue(presenter.profile);
  if (!view) return null;
  return (
    <form className="card stack" onSubmit={submit(() => profile.rename(view.draft))}>
      <label>
        Display name
        <input value={view.draft.name} onChange={({ target }) => profile.editName(target.value)} />
      </label>
      <p role="alert" className="problem">
        {view.problem}
      </p>
      <p role="status" className="success">
        {view.notice}
      </p>
      <div className="row">
        <button className="primary grow">{view.submit}</button>
        <button type="button" onClick={() => profile.signOut()}>
          Sign out
        </button>
      </div>
    </form>
  );
}
