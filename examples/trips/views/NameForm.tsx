import type { TaskOutcome } from 'planflow';
import { useState } from 'react';
import { submit } from '../../shared/submit.js';

interface Props {
  label: string;
  action: string;
  saved?: string;
  onSubmit: (name: string) => Promise<TaskOutcome>;
}

/** Shows the saved name until the user types, and keeps what was typed until it has been saved. */
export function NameForm({ label, action, saved = '', onSubmit }: Props) {
  const [typed, setTyped] = useState<string>();
  const save = async () => {
    if ((await onSubmit(typed ?? saved)) === 'done') setTyped((now) => (now === typed ? undefined : now));
  };
  return (
    <form className="row bottom" onSubmit={submit(save)}>
      <label className="grow">
        {label}
        <input required value={typed ?? saved} onChange={({ target }) => setTyped(target.value)} />
      </label>
      <button>{action}</button>
    </form>
  );
}
