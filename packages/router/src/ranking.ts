// Which of several patterns that fit one URL wins.
import { isOptional, isParameter, type Match, type Pattern } from './pattern.js';

/**
 * The match that wins. `matches` are in the order of declaration, which settles every tie.
 *
 * The one with the fewest parameters gives way only to fixed text in the place of one of its values. It can disguise
 * that value, and has no other way to a URL of its own. Among what is left, the winner is the one that both React Router
 * and Vue Router would take. Where they differ, it is the one of their two that has fewer parameters.
 */
export function best(matches: readonly Match[]): Match | undefined {
  if (matches.length < 2) return matches[0];
  const simplest = first(matches, compareByCount);
  const rivals = matches.filter((match) => match === simplest || takesValueForText(match, simplest));
  const winners = [first(rivals, compareAsReact), first(rivals, compareAsVue)];
  return first(
    rivals.filter((match) => winners.includes(match)),
    compareByCount,
  );
}

/** Whether, of two matches of one path, `match` has fixed text in a segment where `other` has a value. */
export function takesValueForText(match: Match, other: Match): boolean {
  const valuesIn = ({ pattern, params }: Match): boolean[] =>
    pattern.segments
      .filter((segment) => !isOptional(segment) || Object.hasOwn(params, segment.slice(1, -1)))
      .map(isParameter);
  const others = valuesIn(other);
  return valuesIn(match).some((isValue, index) => !isValue && others[index]);
}

function first(matches: readonly Match[], compare: (a: Pattern, b: Pattern) => number): Match {
  return matches.reduce((leader, match) => (compare(match.pattern, leader.pattern) < 0 ? match : leader));
}

function compareByCount(a: Pattern, b: Pattern): number {
  return a.parameterCount - b.parameterCount;
}

function compareAsReact(a: Pattern, b: Pattern): number {
  return reactScore(b) - reactScore(a);
}

/** React Router counts fixed segments, wherever they are. A slash at the end breaks a tie, if no segment is optional. */
function reactScore({ segments, parameterCount, source }: Pattern): number {
  return 2 * (segments.length - parameterCount) + Number(/[^/]\/+$/.test(source) && !source.includes('?'));
}

/** Vue Router goes by the first segment that differs in kind, and then takes the longer pattern. */
function compareAsVue(a: Pattern, b: Pattern): number {
  const [left, right] = [vueScore(a), vueScore(b)];
  return left === right ? 0 : left > right ? -1 : 1;
}

/** A digit for each segment, so that scores compare as words do. */
function vueScore({ source }: Pattern): string {
  const digit = (segment: string): number => (isOptional(segment) ? 0 : isParameter(segment) ? 1 : segment ? 2 : 3);
  return source.split('/').map(digit).join('');
}
