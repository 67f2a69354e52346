// Which of several patterns that fit one URL wins.
import { isOptional, isParameter, type Match, type Pattern } from './pattern.js';

/**
 * The match that both React Router and Vue Router would take. Where they differ, it is the one of their two that has
 * fewer parameters. `matches` are in the order of declaration, which settles every tie.
 */
export function best(matches: readonly Match[]): Match | undefined {
  const first = (among: readonly Match[], compare: (a: Pattern, b: Pattern) => number): Match | undefined =>
    [...among].sort((a, b) => compare(a.pattern, b.pattern))[0];
  const winners = [first(matches, compareAsReact), first(matches, compareAsVue)];
  return first(
    matches.filter((match) => winners.includes(match)),
    (a, b) => a.parameterCount - b.parameterCount,
  );
}

/** React Router counts fixed segments, wherever they are. A slash at the end and an index route only break ties. */
export function reactScore(segments: readonly string[], hasSlash: boolean, isIndex = false): number {
  return 3 * segments.filter((segment) => !isParameter(segment)).length + Number(hasSlash) + Number(isIndex);
}

/** Whether React Router sees a slash at the end of a pattern. It drops that of one with optional segments. */
export function endsInSlash(source: string): boolean {
  return /[^/]\/+$/.test(source) && !source.includes('?');
}

function compareAsReact(a: Pattern, b: Pattern): number {
  return reactScore(b.segments, endsInSlash(b.source)) - reactScore(a.segments, endsInSlash(a.source));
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
