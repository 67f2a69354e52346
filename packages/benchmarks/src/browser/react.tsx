import { type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import type { Row } from '../library.js';
import { expose, ids, textOf } from './page.js';

export function start(
  useRow: (id: number) => Row,
  bump: (ids: number[]) => void,
  wrap = (list: ReactNode): ReactNode => list,
): void {
  const Item = ({ id }: { id: number }) => <li>{textOf(useRow(id))}</li>;
  const list = (
    <ul>
      {ids.map((id) => (
        <Item key={id} id={id} />
      ))}
    </ul>
  );
  flushSync(() => createRoot(document.querySelector('main')!).render(wrap(list)));
  expose((changed) => flushSync(() => bump(changed)));
}
