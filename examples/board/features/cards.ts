// The cards: what the server has said, with the user's pending changes on top.
import {
  collection,
  createTranslator,
  defineModule,
  derive,
  Interactor,
  type ObservableValue,
  Presenter,
  state,
  Store,
  token,
} from 'planflow';
import { watchQuery } from 'planflow/query';
import { messageOf } from '../../shared/errors.js';
import type { Board } from '../entities/board.js';
import type { Card, CardChanges } from '../entities/card.js';
import { isExpiry, isOutage, setbacks } from './failures.js';
import { BoardApi, type FeedEvent, Queries } from './ports.js';

export type CardAction =
  | FeedEvent
  | { type: 'loaded'; board: Board }
  | { type: 'changed'; id: string; changes: CardChanges }
  | { type: 'commented'; id: string }
  | { type: 'saved'; card: Card }
  | { type: 'resized'; large: boolean }
  | { type: 'failed'; what: string; reason: string };

export class CardStore extends Store {
  readonly cards = collection((card: Card & { saving?: true }) => card.id);
  /** Up to here, no change has been missed. It is 0 until the board has loaded. */
  readonly revision = state(0);
  /** The cards on which a comment is under way. */
  readonly commenting = state<string[]>([]);
  readonly live = state(false);
  readonly large = state(false);
}

// Answers and news travel apart and can overtake each other, so a card's revision decides.
const newest = (card: Card, known = card): Card => (known.revision >= card.revision ? known : card);

function receive(card: Card, { cards }: CardStore): void {
  if (cards.has(card.id)) cards.set(newest(card, cards.get(card.id)));
}

export const cardTranslator = createTranslator<CardAction, CardStore>({
  loaded: ({ board }, { cards, revision, large }) => {
    cards.setAll(board.cards.map((card) => newest(card, cards.get(card.id))));
    revision.next(board.revision);
    large.next(board.large);
  },
  updated: ({ card }, store) => {
    receive(card, store);
    store.revision.next(card.revision);
  },
  changed: ({ id, changes }, { cards }) => {
    const card = cards.get(id);
    if (card) cards.set({ ...card, ...changes, saving: true });
  },
  commented: ({ id }, { commenting }) => commenting.next([...commenting.value, id]),
  saved: ({ card }, store) => receive(card, store),
  resized: (action, { large }) => large.next(action.large),
  connected: (_, { live }) => live.next(true),
  disconnected: (_, { live }) => live.next(false),
  // These change no card. They are for those who follow the actions.
  outdated: () => {},
  failed: () => {},
});

const failed = (what: string, error: unknown): CardAction => ({ type: 'failed', what, reason: messageOf(error) });

export class CardInteractor extends Interactor<CardAction, { api: BoardApi; revision: ObservableValue<number> }> {
  /** Keeps the cards up to date. Each attempt reads the revision anew, and so catches up on what it missed. */
  readonly follow = this.task(() => this.dependencies.api.feed(this.dependencies.revision.value), {
    concurrency: 'latest',
    retry: { times: Infinity, delay: () => 1000, when: (error) => !isExpiry(error) },
    onError: () => null, // The login page tells of it.
  });

  /** Moves or edits a card. The changes of one card reach the server in order. */
  readonly change = this.task(
    async ({ confirm, signal }, id: string, changes: CardChanges) =>
      confirm({ type: 'saved', card: await this.dependencies.api.change(id, changes, signal) }),
    {
      concurrency: 'queue',
      key: (id) => id,
      optimistic: (id, changes) => ({ type: 'changed', id, changes }),
      retry: { times: 2, when: isOutage },
      onError: (error, id) => failed(setbacks.change(id), error),
    },
  );

  // With no retry: if only the answer was lost, a second attempt would post it twice.
  readonly comment = this.task(
    async ({ confirm, signal }, id: string, text: string) =>
      confirm({ type: 'saved', card: await this.dependencies.api.comment(id, text, signal) }),
    {
      concurrency: 'drop',
      key: (id) => id,
      optimistic: (id) => ({ type: 'commented', id }),
      onError: (error, id) => failed(setbacks.comment(id), error),
    },
  );

  readonly resize = this.task(
    async ({ confirm, signal }, large: boolean) => {
      await this.dependencies.api.resize(large, signal);
      confirm({ type: 'resized', large });
    },
    {
      concurrency: 'queue',
      optimistic: (large) => ({ type: 'resized', large }),
      onError: (error) => failed(setbacks.resize, error),
    },
  );

  readonly hangUp = this.task(({ signal }) => this.dependencies.api.hangUp(signal), {
    onError: (error) => failed(setbacks.hangUp, error),
  });
}

export const cardsModule = defineModule((scope) => {
  const api = scope.get(BoardApi);
  const presenter = new Presenter(new CardStore(), cardTranslator);
  const { store, actions, dispatch } = presenter;
  const interactor = scope.own(new CardInteractor(presenter, { api, revision: store.revision }));

  const query = watchQuery(scope.get(Queries), {
    queryKey: ['board'],
    queryFn: ({ signal }) => api.board(signal),
    staleTime: Infinity, // The feed tells when it is.
    structuralSharing: false, // The revisions tell which cards are the same.
  });
  // Before the next, so that it also hears of an answer that is in the cache at the start.
  scope.on(actions, ({ type }) => {
    if (type === 'loaded') interactor.follow();
    if (type === 'outdated') query.value.refetch();
  });
  const answer = derive(query, ({ data }) => data);
  scope.on(answer, (board) => board && dispatch({ type: 'loaded', board }));

  return { store, actions, interactor, query };
});

export const Cards = token<ReturnType<typeof cardsModule.build>>('Cards');
