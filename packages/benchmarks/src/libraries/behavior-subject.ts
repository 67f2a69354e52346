import { BehaviorSubject } from 'rxjs';
import { incremented, type Library, unsubscribeAll } from '../library.js';

export const library: Library = {
  counter(listeners) {
    const count = new BehaviorSubject(0);
    for (const listener of listeners) count.subscribe(listener);
    return () => count.next(count.value + 1);
  },
  rows(rows, listener) {
    const byId = new Map(rows.map((row) => [row.id, new BehaviorSubject(row)]));
    const subscriptions = [...byId.values()].map((subject) => subject.subscribe((row) => listener(row.count)));
    return {
      bump(id) {
        const subject = byId.get(id)!;
        subject.next(incremented(subject.value));
      },
      release: unsubscribeAll(subscriptions),
    };
  },
};
