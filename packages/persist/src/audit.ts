import { open } from './open.js';
import type { Settings } from './options.js';
import type { Report } from './problem.js';
import { Line, type Steps } from './steps.js';
import type { Target } from './target.js';

/** Checks a text just written. `afterInvalid` says that the one it replaced was reported as `invalid`. */
export type Audit = (text: string, afterInvalid: boolean) => void;

/**
 * Opens each written text as the next load will, and reports once for each run of texts that fail. That costs as much
 * as a load, so it is for development.
 */
export function auditor(target: Target, settings: Settings, report: Report): Audit {
  const line = new Line();
  let failing = false;

  function* audit(text: string, afterInvalid: boolean): Steps {
    failing ||= afterInvalid;
    try {
      yield* open(text, target, { ...settings, adopt: undefined });
      failing = false;
    } catch (cause) {
      if (failing) return;
      failing = true;
      report({ code: 'unloadable', cause });
    }
  }
  return (text, afterInvalid) => void line.run(audit(text, afterInvalid));
}
