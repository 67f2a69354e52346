import type { BehaviorSubject } from 'rxjs';
import { tagOf } from '../../../shared/src/data/plain.js';
import { same } from '../engine/same.js';
import { fieldsOf, isCollection, isDataField } from '../state/fields.js';
import type { Action } from './action.js';

/** Runs the translation of a guess, and refuses it if it writes to a plain `BehaviorSubject` of the store. */
export function guardPlainSubjects(store: object, { type }: Action, translate: () => void): void {
  const subjects = fieldsOf(store).flatMap(({ path, field }) => {
    const subject = field as BehaviorSubject<unknown>;
    const isPlain = isDataField(field) && !isCollection(field) && tagOf(field) !== 'State';
    return isPlain && !subject.closed && !subject.hasError ? [{ path, subject, before: subject.value }] : [];
  });
  let written;
  try {
    translate();
  } finally {
    written = subjects.filter(({ subject, before }) => !same(subject.value, before));
    for (const { subject, before } of written) subject.next(before);
  }
  if (written[0]) {
    throw new Error(
      `The optimistic action "${type}" wrote to "${written[0].path.join('.')}", a plain BehaviorSubject, which cannot be taken back. Make it a state().`,
    );
  }
}
