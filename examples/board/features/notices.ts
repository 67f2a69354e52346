// Tells the user what became of a change. It follows the cards' actions, and the cards know nothing of it.
import { collection, createTranslator, defineModule, Presenter, state, Store } from 'planflow';
import { Cards } from './cards.js';
import { setbacks } from './failures.js';

type Notice = { what: string; reason: string };

type NoticeAction =
  { type: 'raised'; notice: Notice } | { type: 'dismissed'; what: string } | { type: 'announced'; text: string };

class NoticeStore extends Store {
  readonly notices = collection((notice: Notice) => notice.what);
  /** For screen readers, which do not see a card move. */
  readonly announcement = state('');
}

const translator = createTranslator<NoticeAction, NoticeStore>({
  raised: ({ notice }, { notices, announcement }) => {
    notices.set(notice);
    announcement.next(''); // It may tell of the move that was just taken back.
  },
  dismissed: ({ what }, { notices }) => notices.remove(what),
  announced: ({ text }, { announcement }) => announcement.next(text),
});

export const noticesModule = defineModule((scope) => {
  const cards = scope.use(scope.get(Cards));
  const { store, dispatch } = new Presenter(new NoticeStore(), translator);
  const dismiss = (what: string) => dispatch({ type: 'dismissed', what });

  // A notice stays until the next attempt. A success would not do: a change that was queued earlier could hide it unread.
  scope.on(cards.actions, (action) => {
    if (action.type === 'failed') dispatch({ type: 'raised', notice: { what: action.what, reason: action.reason } });
    if (action.type === 'changed') dismiss(setbacks.change(action.id));
    if (action.type === 'commented') dismiss(setbacks.comment(action.id));
    if (action.type === 'resized') dismiss(setbacks.resize);
    if (action.type === 'disconnected') dismiss(setbacks.hangUp);
  });

  scope.on(cards.actions, (action) => {
    if (action.type !== 'changed' || !('column' in action.changes || 'rank' in action.changes)) return;
    dispatch({ type: 'announced', text: `${action.id} moved in ${cards.store.cards.get(action.id)?.column}.` });
  });

  return { all: store.notices.all, announcement: store.announcement, dismiss };
});
