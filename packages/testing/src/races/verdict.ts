import type { Order } from './order.js';
import { Branch, doesNotRepeat, replayOf } from './route.js';
import type { Stage } from './stage.js';
import { messageOf, Story } from './story.js';

const CAUSE_LINES = 12;

/** The error for an order that failed, with its `cause` and its `replay`. */
export function failedOrder({ forks, fault }: Order, story: Story): Error {
  const { source, cause } = fault!;
  const replay = replayOf(forks);
  // Test runners print the cause too, so a long one is not worth having twice.
  const said = messageOf(cause).split('\n');
  if (said.length > CAUSE_LINES) said.splice(CAUSE_LINES, Infinity, "… (the rest is in this error's cause)");
  const lines = [
    forks.length ? 'The scenario fails in this order of events:' : 'The scenario fails before any event.',
    ...story.lines.map(indent),
    `${source}:`,
    ...said.map(indent),
    `To run just this order, pass explore { replay: '${replay}' }.`,
  ];
  return Object.assign(new Error(lines.join('\n'), { cause }), { replay });
}

/**
 * Runs a failed order again, to put it into words, and to make sure that the order is to blame. If it passes this time, or
 * the calm order has stopped passing, then the fault came from chance, or from what earlier runs left.
 */
export async function verdictOn(failed: Order, calm: Order, stage: Stage): Promise<Error> {
  const unsteady = (evidence: string, { fault }: Order): Error =>
    Object.assign(doesNotRepeat([evidence, ...messageOf(fault!.cause).split('\n')]), { cause: fault!.cause });

  const story = new Story();
  const hangsAt = failed.hasHung ? failed.forks.length : undefined;
  const again = await stage.runAlone(Branch.repeating(failed.forks), story, hangsAt);
  if (!again.fault) return unsteady('An order failed, and passed when it was run again. The failure was:', failed);
  if (failed !== calm) {
    const control = await stage.runAlone(Branch.repeating(calm.forks));
    if (control.fault) return unsteady('An order passed, and failed when it was run again. The failure was:', control);
  }
  return failedOrder(again, story);
}

function indent(line: string): string {
  return line && `  ${line}`;
}
