import { useModule, useSubscription, useValue } from 'planflow/react';
import { useRef } from 'react';
import { accountModule } from '../feature/account.js';
import { LoginForm } from './LoginForm.js';
import { ProfileForm } from './ProfileForm.js';

export function App() {
  const account = useModule(accountModule);
  const title = useValue(account.presenter.profile, (profile) => profile?.greeting ?? 'Sign in');
  const signedIn = useValue(account.presenter.profile, Boolean);
  const heading = useRef<HTMLHeadingElement>(null);

  // The form that had the focus goes away, so keyboard and screen-reader users go on from the heading.
  useSubscription(account.presenter.commands, () => heading.current?.focus());

  return (
    <main className="page narrow stack">
      <a href="/">All examples</a>
      <h1 ref={heading} tabIndex={-1}>
        {title}
      </h1>
      {signedIn ? <ProfileForm account={account} /> : <LoginForm account={account} />}
    </main>
  );
}
