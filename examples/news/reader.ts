// Who is reading: one user's data, beside what only their browser knows. The Next.js and Nuxt examples show it.
import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store, token } from 'planflow';
import { persist } from 'planflow/persist';
import { transfer } from 'planflow/ssr';

export interface Profile {
  readonly name: string;
  readonly since: Date;
  readonly topics: ReadonlySet<string>;
  readonly visits: ReadonlyMap<string, number>;
  readonly cardNumber: bigint;
}

export interface ReaderRepository {
  find(signal: AbortSignal): Promise<{ profile: Profile; email: string }>;
  subscribe(signal: AbortSignal): Promise<void>;
}
export const ReaderRepository = token<ReaderRepository>('ReaderRepository');

type ReaderAction =
  | { type: 'found'; profile: Profile; email: string }
  | { type: 'noted'; note: string }
  | { type: 'subscribed' }
  | { type: 'failed' };

class ReaderInteractor extends Interactor<ReaderAction, { readers: ReaderRepository }> {
  readonly load = this.task(
    async ({ dispatch, signal }) => dispatch({ type: 'found', ...(await this.dependencies.readers.find(signal)) }),
    { concurrency: 'latest', onError: () => ({ type: 'failed' }) },
  );

  readonly subscribe = this.task(
    async ({ dispatch, signal }) => {
      await this.dependencies.readers.subscribe(signal);
      dispatch({ type: 'subscribed' });
    },
    { concurrency: 'drop', onError: () => ({ type: 'failed' }) },
  );

  readonly note = (note: string) => this.dispatcher.dispatch({ type: 'noted', note });
}

class ReaderStore extends Store {
  readonly profile = state<Profile | null>(null);
  readonly email = state('');
  readonly note = state('');
  readonly notice = state('');
}

const translator = createTranslator<ReaderAction, ReaderStore>({
  found: ({ profile, email }, store) => {
    store.profile.next(profile);
    store.email.next(email);
  },
  noted: ({ note }, store) => store.note.next(note),
  subscribed: (_, store) => store.notice.next('You will get the newsletter.'),
  failed: (_, store) => store.notice.next('The server cannot be reached.'),
});

class ReaderPresenter extends Presenter<ReaderAction, ReaderStore> {
  readonly greeting = derive(this.store.profile, (profile) => `Hello, ${profile?.name ?? 'reader'}`);
  readonly facts = derive(this.store.profile, (profile) => (profile ? factsOf(profile) : []));
}

function factsOf({ since, topics, visits, cardNumber }: Profile): string[] {
  return [
    `Member since ${since.getUTCFullYear()}`,
    `Follows ${[...topics].join(' and ')}`,
    `Has opened ${visits.size} articles`,
    `Card ${cardNumber.toLocaleString('en')}`,
  ];
}

export const readerModule = defineModule((scope) => {
  const presenter = new ReaderPresenter(new ReaderStore(), translator);
  const interactor = scope.own(new ReaderInteractor(presenter, { readers: scope.get(ReaderRepository) }));
  // The email address is not listed, so it is not in the page.
  transfer(scope, presenter.store, ['profile'], interactor.load);
  persist(presenter.store.note, { key: 'reader-note', scope });
  return { presenter, interactor };
});

export type Reader = ReturnType<typeof readerModule.build>['parts'];
