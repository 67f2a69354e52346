// The form for a card's text. It keeps only what the user typed, so news of the card shows in the other field.
import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store } from 'planflow';
import { type CardText, problemsOf } from '../entities/card.js';
import { type CardInteractor, Cards } from './cards.js';

type Edits = Partial<CardText>;

type EditorAction = { type: 'typed'; edits: Edits } | { type: 'closed' };

class EditorStore extends Store {
  /** It is `null` while the form is closed. */
  readonly edits = state<Edits | null>(null);
}

const translator = createTranslator<EditorAction, EditorStore>({
  typed: (action, { edits }) => edits.next({ ...edits.value, ...action.edits }),
  closed: (_, { edits }) => edits.next(null),
});

class EditorInteractor extends Interactor<EditorAction, CardInteractor> {
  // Closing is a guess too. If the server refuses, the form is back, with all that was typed.
  readonly save = this.task(
    async ({ confirm }, id: string, edits: Edits) => {
      // Not as a child run: the change has to go on if the user leaves the page.
      if ((await this.dependencies.change(id, edits)) === 'done') confirm({ type: 'closed' });
    },
    { concurrency: 'drop', optimistic: () => ({ type: 'closed' }) },
  );
}

export const editorModule = defineModule((scope, id: string) => {
  const cards = scope.use(scope.get(Cards));
  const presenter = new Presenter(new EditorStore(), translator);
  const { save } = scope.own(new EditorInteractor(presenter, cards.interactor));
  const { store, dispatch } = presenter;

  const form = derive([cards.store.cards.item(id), store.edits], (card, edits) => {
    if (!card || !edits) return null;
    const values = { title: card.title, description: card.description, ...edits };
    const problems = problemsOf(values);
    return { values, problems, isValid: !problems.title && !problems.description };
  });

  return {
    form,
    saving: save.running,
    open: () => dispatch({ type: 'typed', edits: {} }),
    type: (edits: Edits) => dispatch({ type: 'typed', edits }),
    cancel: () => dispatch({ type: 'closed' }),
    submit: () => form.value?.isValid && save(id, { ...store.edits.value }),
  };
});

export type EditorParts = ReturnType<typeof editorModule.build>['parts'];
