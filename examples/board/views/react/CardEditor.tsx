import { useValue } from 'planflow/react';
import { useRef } from 'react';
import { flushSync } from 'react-dom';
import { submit } from '../../../shared/submit.js';
import type { CardText } from '../../entities/card.js';
import type { EditorParts } from '../../features/editor.js';

export function CardEditor({ editor, card }: { editor: EditorParts; card: CardText }) {
  const form = useValue(editor.form);
  const saving = useValue(editor.saving);
  const opener = useRef<HTMLButtonElement>(null);
  const firstField = useRef<HTMLInputElement>(null);

  // Not `autoFocus`: a refusal opens the form too, while the user may be typing elsewhere.
  function open() {
    flushSync(editor.open);
    firstField.current?.focus();
  }

  function finish(how: () => unknown) {
    how();
    if (!editor.form.value) opener.current?.focus();
  }

  return (
    <div className="stack">
      <div className="headline">
        <h2>{card.title}</h2>
        <button className="small" ref={opener} aria-expanded={!!form} aria-disabled={saving} onClick={open}>
          {saving ? 'Saving…' : 'Edit'}
        </button>
      </div>
      {form ? (
        <form className="stack" onSubmit={submit(() => finish(editor.submit))}>
          <label>
            Title
            <input
              ref={firstField}
              value={form.values.title}
              aria-invalid={!!form.problems.title}
              aria-describedby="title-problem"
              onChange={({ target }) => editor.type({ title: target.value })}
            />
          </label>
          <p id="title-problem" className="problem" role="alert">
            {form.problems.title}
          </p>
          <label>
            Description
            <textarea
              rows={4}
              value={form.values.description}
              aria-invalid={!!form.problems.description}
              aria-describedby="description-problem"
              onChange={({ target }) => editor.type({ description: target.value })}
            />
          </label>
          <p id="description-problem" className="problem" role="alert">
            {form.problems.description}
          </p>
          <div className="row">
            <button className="primary small" aria-disabled={!form.isValid}>
              Save
            </button>
            <button type="button" className="small" onClick={() => finish(editor.cancel)}>
              Cancel
            </button>
          </div>
        </form>
      ) : (
        <p className="prose">{card.description}</p>
      )}
    </div>
  );
}
