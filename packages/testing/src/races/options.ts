import { describe } from '../../../core/src/internal.js';
import { failure } from '../failure.js';

/** The error for options that JavaScript would let pass unread, if they are such. */
export function faultIn(options: unknown, owner: string, names: readonly string[]): Error | undefined {
  if (options === undefined) return undefined;
  const remedy = `Pass { ${names.join(', ')} }, or nothing.`;
  if (typeof options !== 'object' || !options) {
    return failure(`The options of ${owner} cannot be ${describe(options)}.`, [], remedy);
  }
  const unknown = Object.keys(options).find((key) => !names.includes(key));
  return unknown === undefined ? undefined : failure(`${owner} has no option "${unknown}".`, [], remedy);
}
