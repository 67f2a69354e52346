// The form for a card's text. It keeps only what the user typed, so news of the card shows in the other field.
import { collection, createTranslator, defineModule, derive, Interactor, Presenter, Store, token } from 'planflow';
import { type CardText, problemsOf } from '../entities/card.js';
import { type CardInteractor, Cards } from './cards.js';

type Edits = Partial<CardText>;

type EditorAction = { type: 'typed'; id: string; edits: Edits } | { type: 'submitted' | 'closed'; id: string };

class EditorStore extends Store {
  /** One for each card whose form is open or being saved. */
  readonly forms = collection((form: { id: string; edits: Edits; saving?: true }) => form.id);
}

const translator = createTranslator<EditorAction, EditorStore>({
  typed: ({ id, edits }, { forms }) => forms.set({ id, edits: { ...forms.get(id)?.edits, ...edits } }),
  submitted: ({ id }, { forms }) => forms.modify(id, (form) => (form.saving = true)),
  closed: ({ id }, { forms }) => forms.remove(id),
});

class EditorInteractor extends Interactor<EditorAction, CardInteractor> {
  // The guess hides the form. If the server refuses, the form is back, with all that was typed.
  readonly save = this.task(
    async ({ confirm, run }, id: string, edits: Edits) => {
      if ((await run(this.dependencies.change, id, edits)) === 'done') confirm({ type: 'closed', id });
    },
    { concurrency: 'drop', key: (id) => id, optimistic: (id) => ({ type: 'submitted', id }) },
  );
}

export const editorsModule = defineModule((scope) => {
  const cards = scope.use(scope.get(Cards));
  const presenter = new Presenter(new EditorStore(), translator);
  const { save } = scope.own(new EditorInteractor(presenter, cards.interactor));
  const { store, dispatch } = presenter;

  function editorOf(id: string) {
    const form = derive([cards.store.cards.item(id), store.forms.item(id)], (card, typed) => {
      if (!card || !typed || typed.saving) return null;
      const values = { title: card.title, description: card.description, ...typed.edits };
      const problems = problemsOf(values);
      return { values, problems, isValid: !problems.title && !problems.description };
    });

    return {
      form,
      saving: derive(store.forms.item(id), (typed) => !!typed?.saving),
      open: () => dispatch({ type: 'typed', id, edits: {} }),
      type: (edits: Edits) => dispatch({ type: 'typed', id, edits }),
      cancel: () => dispatch({ type: 'closed', id }),
      submit: () => form.value?.isValid && save(id, { ...store.forms.get(id)?.edits }),
    };
  }

  return { editorOf };
});

/** It lasts as long as the board, since a refusal can come after the user has left the card. */
export const Editors = token<ReturnType<typeof editorsModule.build>>('Editors');

export type EditorParts = ReturnType<ReturnType<typeof editorsModule.build>['parts']['editorOf']>;
