// A value does not tell whether it was made only to be returned, or is something that the function was given, has kept
// or has used. Only the source does. It is read to keep a check silent: what it does not show gets no warning.

type AnyFunction = (...args: never[]) => unknown;

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|(['"`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const INNERMOST_PARENTHESES = /(\breturn|\.then|\.catch)? ?\(([^()]*)\)/g;

const outlines = /* @__PURE__ */ new WeakMap<AnyFunction, readonly string[]>();

const textOf = (fn: AnyFunction): string => Function.prototype.toString.call(fn);

/** Enough of a function to find it by. */
export function excerptOf(fn: AnyFunction): string {
  const text = textOf(fn).replace(/\s+/g, ' ');
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

/**
 * Whether `pattern` matches from the start of an expression that `fn` returns, itself or in a `then` or `catch`. Strings are left
 * out, and `@` stands for a call's arguments with all the callbacks in them: `this.api.watch@.pipe@; }`.
 */
export function returns(fn: AnyFunction, pattern: RegExp): boolean {
  if (!outlines.has(fn)) outlines.set(fn, outlineOf(fn));
  return outlines.get(fn)!.some((expression) => pattern.test(expression));
}

/** Whether `fn` puts a new instance of the class called `name` into a variable of its own. */
export function declaresNew(fn: AnyFunction, name: string): boolean {
  const declarations = textOf(fn)
    .replace(COMMENT_OR_STRING, '')
    .matchAll(/\b(?:const|let|var) [\w$]+ ?= ?new (?:[\w$]+\.)*([\w$]+)/g);
  return [...declarations].some(([, made]) => made === name);
}

function outlineOf(fn: AnyFunction): string[] {
  let text = textOf(fn)
    .replace(COMMENT_OR_STRING, '')
    .replace(/\s+/g, ' ')
    .replace(/=> ?(?![ {])/g, ' return ');
  for (let before; before !== text;) {
    before = text;
    text = text.replace(INNERMOST_PARENTHESES, (_, lead?: string, inside = '') => (lead ? `${lead} ${inside}` : '@'));
  }
  return text.split(/\breturn\b */).slice(1);
}
