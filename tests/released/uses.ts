// Turns a release's API report into a program that uses each export as that release declared it.
import ts from 'typescript';

const navigations = (method) => `
router.${method}('home');
router.${method}('home', {}, { text: 'a', count: 1, absent: undefined });
router.${method}('book', { id: 'a' });
router.${method}('book', { id: 1, page: 2 }, { text: 'a' });`;

// The report's own types stand for what users wrote. Only what is compared by identity, the classes and the symbols
// that brand a type, is taken from the present library.
const PRELUDE = `
import type { Draft } from 'immer';
import type { ReactElement, ReactNode } from 'react';
import type { BehaviorSubject, Observable, SchedulerLike, Subscription } from 'rxjs';
import type { MaybeRef, MaybeRefOrGetter, Plugin, ShallowRef } from 'vue';
declare function any<T>(): T;
declare const provides: Extract<keyof planflow.Token<unknown>, symbol>;
declare const writable: keyof planflow.ReadonlyStore<{}>;
declare const response: Extract<keyof planflow_usecase.InteractorRequest, symbol>;
declare class InnerStore extends planflow.Store { flag: planflow.State<boolean> }
declare class SampleStore extends planflow.Store {
  text: planflow.State<string>;
  rows: planflow.Collection<{ id: number }, number>;
  events: planflow.Channel<Date>;
  plain: BehaviorSubject<number>;
  inner: InnerStore;
}
declare class SampleRequest extends planflow_usecase.InteractorRequest<number> { text: string }

// The compiler cannot compare two copies of this generic signature, so it is called in each of its forms.
type ByName<Routes extends Patterns, Result> = planflow_router.Router<Routes>[Result extends string ? 'href' : 'push'];
declare const router: planflow_router.Router<{ home: '/'; book: '/books/:id/:page?' }>;
${['push', 'replace', 'href'].map(navigations).join('\n')}
router.href('home') satisfies string;
`;

/** What stands in for a type parameter, by its constraint. */
const SAMPLES = {
  Action: `{ type: 'one'; text: string } | { type: 'two' }`,
  AnyRequest: 'SampleRequest',
  Patterns: `{ home: '/'; book: '/books/:id/:page?' }`,
  Store: 'SampleStore',
  object: 'SampleStore',
  string: `'/books/:id/:page?'`,
  'unknown[]': '[string, number]',
  'readonly unknown[]': '[string, number]',
};

const textOf = (node) => node.getText().replace(/\s+/g, ' ');
const angled = (items) => (items.length ? `<${items.join(', ')}>` : '');
const namesOf = ({ typeParameters = [] }) => typeParameters.map(({ name }) => name.text);
const isStatic = (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;

/** Any arguments that the signature took, where each of its type parameters is a type in scope. */
function argumentsOf(signature) {
  const { typeParameters = [], parameters } = signature;
  const type = `${angled(typeParameters.map(textOf))}(${parameters.map(textOf).join(', ')}) => void`;
  return `...((f: ${type}) => any<Parameters<typeof f${angled(namesOf(signature))}>>())(any())`;
}

function sampleFor({ name, constraint }) {
  if (constraint) return SAMPLES[textOf(constraint)] ?? textOf(constraint);
  return name.text === 'S' ? 'SampleStore' : `{ sample: '${name.text}' }`;
}

/** The code of `use` twice: with a sample for each type parameter, and with those that have a default left out. */
function instantiate({ typeParameters = [] }, use) {
  const required = typeParameters.filter((each) => !each.default);
  return [typeParameters, required].map((given) => {
    const types = typeParameters.map(
      (each) => `type ${each.name.text} = ${given.includes(each) ? sampleFor(each) : textOf(each.default)};`,
    );
    return `{ ${types.join(' ')} ${use(angled(given.map(({ name }) => name.text)))} }`;
  });
}

// A call is a stricter check than an assignment, which lets a method or an overload narrow its parameters.
function call(callee, signature) {
  const use = (types) => `{ const _: ${textOf(signature.type)} = ${callee}${types}(${argumentsOf(signature)}); }`;
  return [...instantiate(signature, use), instantiate(signature, () => use(''))[0]].join(' ');
}

function useMember(owner, member) {
  if (!member.type || !member.name || !ts.isIdentifier(member.name)) return '';
  const path = `${owner}.${member.name.text}`;
  if (!ts.isMethodDeclaration(member) && !ts.isMethodSignature(member)) {
    return `{ const _: (${textOf(member.type)})${member.questionToken ? ' | undefined' : ''} = ${path}; }`;
  }
  return call(member.questionToken ? `${path}!` : path, member);
}

/** A subclass, since that reaches the protected members too. */
function subclass(present, node, types) {
  const constructor = node.members.find(ts.isConstructorDeclaration);
  const members = node.members.map((member) => useMember(isStatic(member) ? present : 'this', member));
  const bases = (node.heritageClauses ?? []).flatMap((clause) => clause.types);
  return `class Sub extends ${present}${types} { constructor() {
    super(${constructor ? argumentsOf(constructor) : ''}); ${members.join(' ')}
    ${bases.map((base) => `{ const _: ${textOf(base)} = this; }`).join(' ')}
  } } new ${present}${types}(${constructor ? argumentsOf(constructor) : ''});`;
}

/** The ways to use one declaration, each with its code. */
function usesOf(node, present) {
  const each = (use) => instantiate(node, use).join(' ');
  if (ts.isFunctionDeclaration(node)) return { called: call(present, node) };
  if (ts.isClassDeclaration(node)) return { extended: each((types) => subclass(present, node, types)) };
  const released = node.name.text;
  return {
    read: each((types) => {
      const members = (node.members ?? []).map((member) => useMember('it', member));
      return `const it = any<${present}${types}>(); const _: ${released}${types} = it; ${members.join(' ')}`;
    }),
    'made by hand': each((types) => `const _: ${present}${types} = any<${released}${types}>();`),
  };
}

/** The report's sections. The last has no entry: it holds the types that the exports refer to. */
export function parseReport(report) {
  return report
    .split(/^# /m)
    .slice(1)
    .map((section) => {
      const [title, ...lines] = section.split('\n');
      const { statements } = ts.createSourceFile('report.d.ts', lines.join('\n'), ts.ScriptTarget.Latest, true);
      return { entry: title.startsWith('planflow') ? title : undefined, statements };
    });
}

/** The program's lines. One that uses an export has a label, such as "planflow/react: useValue, called". */
export function programFor(sections) {
  const lines = PRELUDE.split('\n').map((code) => ({ code }));
  const declared = new Set(['ByName']);
  for (const { entry, statements } of sections) {
    const namespace = entry?.replace('/', '_');
    if (entry) lines.push({ code: `import * as ${namespace} from '${entry}';` });
    for (const node of statements.filter(({ name }) => name)) {
      const name = node.name.text;
      const present = `${namespace}.${name}`;
      if (ts.isClassDeclaration(node)) {
        const parameters = angled((node.typeParameters ?? []).map(textOf));
        lines.push({ code: `type ${name}${parameters} = ${present}${angled(namesOf(node))};` });
      } else if (!ts.isFunctionDeclaration(node) && !declared.has(name)) {
        lines.push({ code: textOf(node) });
      }
      declared.add(name);
      for (const [way, code] of Object.entries(entry ? usesOf(node, present) : {})) {
        lines.push({ code: code.replaceAll('\n', ' '), label: `${entry}: ${name}, ${way}` });
      }
    }
  }
  return lines;
}
