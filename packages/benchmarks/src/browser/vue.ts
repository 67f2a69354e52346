import { createApp, defineComponent, h, nextTick } from 'vue';
import type { Row } from '../library.js';
import { expose, ids, textOf } from './page.js';

export function start(useRow: (id: number) => () => Row, bump: (ids: number[]) => void): void {
  const Item = defineComponent(
    ({ id }: { id: number }) => {
      const row = useRow(id);
      return () => h('li', textOf(row()));
    },
    { props: ['id'] },
  );
  createApp(() =>
    h(
      'ul',
      ids.map((id) => h(Item, { key: id, id })),
    ),
  ).mount('main');
  expose((changed) => {
    bump(changed);
    return nextTick();
  });
}
