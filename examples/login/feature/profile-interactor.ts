import { Interactor } from 'planflow';
import { messageOf } from '../../shared/errors.js';
import type { Rename } from './use-cases.js';
import type { User } from './users.js';

/** The profile has actions of its own, and knows nothing of the presenter that gets them. */
export type ProfileAction =
  | { type: 'nameEdited'; name: string }
  | { type: 'renaming' }
  | { type: 'renamed'; user: User }
  | { type: 'renameFailed'; reason: string }
  | { type: 'left' };

export class ProfileInteractor extends Interactor<ProfileAction, { rename: Rename }> {
  readonly rename = this.task(
    async ({ dispatch, signal }, user: User) => {
      dispatch({ type: 'renaming' });
      dispatch({ type: 'renamed', user: await this.dependencies.rename(user, { signal }) });
    },
    {
      concurrency: 'queue', // A cancelled save could still reach the server, and after the newer one.
      onError: (error) => ({ type: 'renameFailed', reason: messageOf(error) }),
    },
  );

  editName(name: string): void {
    this.dispatcher.dispatch({ type: 'nameEdited', name });
  }

  signOut(): void {
    this.cancel(); // A save that answered after this would sign the user back in.
    this.dispatcher.dispatch({ type: 'left' });
  }
}
