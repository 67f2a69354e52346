import { createStore, withProps } from '@ngneat/elf';
import { selectEntity, updateEntities, withEntities } from '@ngneat/elf-entities';
import { incremented, type Library, type Row, unsubscribeAll } from '../library.js';

export const library: Library = {
  counter(listeners) {
    const store = createStore({ name: 'counter' }, withProps({ count: 0 }));
    for (const listener of listeners) store.subscribe(({ count }) => listener(count));
    return () => store.update(({ count }) => ({ count: count + 1 }));
  },
  rows(rows, listener) {
    const store = createStore({ name: 'rows' }, withEntities<Row>({ initialValue: rows }));
    const subscriptions = rows.map(({ id }) => store.pipe(selectEntity(id)).subscribe((row) => listener(row!.count)));
    return {
      bump: (id) => store.update(updateEntities(id, incremented)),
      release: unsubscribeAll(subscriptions),
    };
  },
};
