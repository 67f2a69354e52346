import ts from 'typescript';
import { parseName } from './name.js';
import { featureFiles } from './templates.js';

const filesOf = (name, view) => featureFiles(parseName(name), view, "import { test } from 'vitest';");
const scriptOf = (text) => /<script.*?>(.*)<\/script>/s.exec(text)?.[1] ?? text;

/** The names that a file imports or declares at its top level. */
function boundNames(text) {
  const { statements } = ts.createSourceFile('file.tsx', scriptOf(text), ts.ScriptTarget.Latest);
  return statements
    .flatMap((node) => node.importClause?.namedBindings.elements ?? node.declarationList?.declarations ?? [node])
    .flatMap(({ name }) => name?.text ?? []);
}

test.each(['react', 'vue'])('no name clashes with another that the %s files bind', (view) => {
  // A feature's names begin with its own. So only the beginning of a name in the files can clash.
  const bound = ['sample', 'create', 'define', 'use'].flatMap((name) =>
    Object.values(filesOf(name, view)).flatMap(boundNames),
  );
  const names = new Set(bound.flatMap((name) => [...name].map((_, index) => name.slice(0, index + 1))));
  const hasClash = (text) => ((all) => new Set(all).size < all.length)(boundNames(text));
  expect([...names]).toEqual(expect.arrayContaining(['create', 'define', 'use', 'test']));
  expect([...names].filter((name) => Object.values(filesOf(name, view)).some(hasClash))).toEqual([]);
});

test.each([
  ['create', 'react', 'export const createTranslator = createFeatureTranslator<'],
  ['define', 'react', 'export const defineModule = defineFeatureModule('],
  ['use', 'react', '= useFeatureModule(useModule);'],
  ['use', 'vue', '= useFeatureModule(useModule);'],
])('"%s" for %s keeps its own exports, and calls the import by another name', (name, view, line) => {
  expect(Object.values(filesOf(name, view)).join('')).toContain(line);
});
