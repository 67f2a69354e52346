// The comments that have not been sent, one for each card. They survive a reload.
import { collection, createTranslator, defineModule, derive, Presenter, Store, token } from 'planflow';
import { persist } from 'planflow/persist';
import { z } from 'zod';

const draftSchema = z.object({ id: z.string(), text: z.string() });
type Draft = z.infer<typeof draftSchema>;

type DraftAction = { type: 'typed'; draft: Draft } | { type: 'sent'; draft: Draft };

class DraftStore extends Store {
  readonly drafts = collection((draft: Draft) => draft.id);
}

const translator = createTranslator<DraftAction, DraftStore>({
  typed: ({ draft }, { drafts }) => (draft.text ? drafts.set(draft) : drafts.remove(draft.id)),
  sent: ({ draft }, { drafts }) => {
    // The user may have typed on while it was under way.
    if (drafts.get(draft.id)?.text === draft.text) drafts.remove(draft.id);
  },
});

export const draftsModule = defineModule((scope) => {
  const store = new DraftStore();
  const { dispatch } = new Presenter(store, translator);
  const { reset } = persist(store.drafts, { key: 'board:drafts', scope, schema: z.array(draftSchema) });
  return {
    textOf: (id: string) => derive(store.drafts.item(id), (draft) => draft?.text ?? ''),
    type: (draft: Draft) => dispatch({ type: 'typed', draft }),
    sent: (draft: Draft) => dispatch({ type: 'sent', draft }),
    reset,
  };
});

export const Drafts = token<ReturnType<typeof draftsModule.build>>('Drafts');
