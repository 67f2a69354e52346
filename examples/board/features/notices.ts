// Tells the user what became of a change. It follows the cards' actions, and the cards know nothing of it.
import { collection, createTranslator, defineModule, Presenter, state, Store } from 'planflow';
import { Cards } from './cards.js';

type Notice = { what: string; reason: string };

type NoticeAction =
  { type: 'raised'; notice: Notice } | { type: 'dismissed'; what: string } | { type: 'announced'; text: string };

class NoticeStore extends Store {
  readonly notices = collection((notice: Notice) => notice.what);
  /** For screen readers, which do not see a card move. */
  readonly announcement = state('');
}

const translator = createTranslator<NoticeAction, NoticeStore>({
  raised: ({ notice }, { notices }) => notices.set(notice),
  dismissed: ({ what }, { notices }) => notices.remove(what),
  announced: ({ text }, { announcement }) => announcement.next(text),
});

export const noticesModule = defineModule((scope) => {
  const cards = scope.use(scope.get(Cards));
  const { store, dispatch } = new Presenter(new NoticeStore(), translator);

  scope.on(cards.actions, (action) => {
    if (action.type === 'failed') dispatch({ type: 'raised', notice: { what: action.what, reason: action.reason } });
    if (action.type === 'changed' && action.changes.column) {
      dispatch({ type: 'announced', text: `${action.id} moved in ${action.changes.column}.` });
    }
  });

  return {
    all: store.notices.all,
    announcement: store.announcement,
    dismiss: (what: string) => dispatch({ type: 'dismissed', what }),
  };
});
