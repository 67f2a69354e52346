import { useModule, useValue } from 'planflow/react';
import { useEffect, useRef } from 'react';
import { cardPageModule } from '../../features/card-page.js';
import { focusPage } from '../keys.js';
import { CardEditor } from './CardEditor.js';
import { CommentList } from './CommentList.js';

export function CardPage({ id }: { id: string }) {
  const page = useModule(cardPageModule, id);
  const { card, hint, close, columns, users } = useValue(page.viewModel);
  const article = useRef<HTMLElement>(null);
  useEffect(() => (article.current ? focusPage(article.current, id) : undefined), [id]);

  return (
    <article className="details stack" aria-label={id} tabIndex={-1} ref={article}>
      <div className="facts">
        {card && (
          <span className="kind" data-kind={card.kind}>
            {card.kind}
          </span>
        )}
        <span>{id}</span>
        <a className="close" href={close.href} onClick={close.follow} aria-label="Back to the board" />
      </div>
      <p>{hint}</p>
      {card && (
        <>
          <CardEditor editor={page.editor} card={card} />
          <div className="pair">
            <label>
              Status
              <select value={card.column} onChange={({ target }) => page.moveTo(target.value)}>
                {columns.map((column) => (
                  <option key={column}>{column}</option>
                ))}
              </select>
            </label>
            <label>
              Assignee
              <select value={card.assignee ?? ''} onChange={({ target }) => page.assign(target.value)}>
                <option value="">Nobody</option>
                {users.map((user) => (
                  <option key={user}>{user}</option>
                ))}
              </select>
            </label>
          </div>
          <CommentList comments={page.comments} />
        </>
      )}
    </article>
  );
}
