import type { AriaAttributes } from 'react';
import type { User } from '../../entities/user.js';

export function UserBadge({ user, ...aria }: { user: User } & AriaAttributes) {
  return (
    <span className="avatar" data-user={user} role="img" aria-label={user} {...aria}>
      {user[0]}
    </span>
  );
}
