import { useValue } from 'planflow/react';
import { submit } from '../../../shared/submit.js';
import type { CommentsParts } from '../../features/comments.js';
import { UserBadge } from './UserBadge.js';

export function CommentList({ comments }: { comments: CommentsParts }) {
  const list = useValue(comments.list);
  const { text, canSend } = useValue(comments.form);
  return (
    <section className="comments stack" aria-label="Comments">
      <h3>Comments</h3>
      <form onSubmit={submit(comments.send)}>
        <textarea
          rows={1}
          aria-label="Your comment"
          placeholder="Write a comment"
          value={text}
          onChange={({ target }) => comments.type(target.value)}
        />
        <button className="primary" aria-disabled={!canSend}>
          Send
        </button>
      </form>
      <ul className="stack">
        {list.comments.map(({ id, author, text }) => (
          <li key={id}>
            <UserBadge user={author} aria-hidden />
            <b>{author}</b>
            <p className="prose">{text}</p>
          </li>
        ))}
      </ul>
      <p className="muted">{list.hint}</p>
      {list.more && (
        <button className="small" aria-disabled={list.busy} onClick={comments.loadMore}>
          {list.more}
        </button>
      )}
    </section>
  );
}
