import { filter, fromEvent, map, merge, mergeMap, type Observable, startWith, withLatestFrom } from 'rxjs';
import type { TodoAction } from './translator.js';

/** Undo and redo by the usual keys, except in a text field that is being edited, which has its own. */
export function undoKeys(page: Document): Observable<TodoAction> {
  // A field that the user has emptied is still being edited. One that has just been submitted is not.
  const typedIn = merge(
    fromEvent(page, 'input').pipe(map(({ target }) => target)),
    merge(fromEvent(page, 'submit'), fromEvent(page, 'focusout')).pipe(map(() => null)),
  ).pipe(startWith(null));

  return fromEvent<KeyboardEvent>(page, 'keydown').pipe(
    withLatestFrom(typedIn),
    filter(([{ target }, field]) => !(isTextField(target) && (target.value || target === field))),
    mergeMap(([event]) => {
      const type = commandOf(event);
      if (type) event.preventDefault();
      return type ? [{ type }] : [];
    }),
  );
}

function isTextField(target: EventTarget | null): target is HTMLInputElement {
  return target instanceof HTMLInputElement && target.type === 'text';
}

function commandOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (altKey || !(ctrlKey || metaKey)) return undefined;
  // In a layout with no Latin letters, the key's place stands for its letter.
  const letter = /^\P{ASCII}$/u.test(key) ? code.replace('Key', '') : key.toUpperCase();
  if (letter === 'Z') return shiftKey ? 'redo' : 'undo';
  return letter === 'Y' && ctrlKey && !shiftKey ? 'redo' : undefined;
}
