// Writes the built package's public surface to api-report.txt, or with --check, fails if that file is out of date.
// Either way, it fails on an export that has no hover comment or no place in the reference.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([, target]) => target.import);
const program = ts.createProgram(
  entries.map(([, target]) => target.import.types),
  { module: ts.ModuleKind.Node16, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const reference = readFileSync('docs/reference.md', 'utf8');

const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const print = (symbol) =>
  symbol.declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile()))
    .map((text) => text.replace(/^(export )?(declare )?/, ''));

const report = [];
const problems = [];
const reached = new Set();

for (const [path, target] of entries) {
  const name = `planflow${path.slice(1)}`;
  const section = reference.split(/^## /m).find((text) => text.split('\n')[0].includes(`\`${name}\``)) ?? '';
  const module = checker.getSymbolAtLocation(program.getSourceFile(target.import.types));
  report.push(`\n# ${name}\n`);
  for (const symbol of checker
    .getExportsOfModule(module)
    .map(resolve)
    .sort((a, b) => (a.name < b.name ? -1 : 1))) {
    reached.add(symbol);
    report.push(...print(symbol));
    if (!symbol.getDocumentationComment(checker).length) {
      problems.push(`${symbol.name} of ${name} has no hover comment.`);
    }
    if (!new RegExp(`\`${symbol.name}\\b`).test(section)) {
      problems.push(`${symbol.name} of ${name} is not in docs/reference.md.`);
    }
  }
}

// A change to one of these changes an export's type, so they are part of the surface too.
report.push('\n# Not exported, but used by the above\n');
const exported = new Set(reached);
for (const symbol of reached) {
  if (!exported.has(symbol)) report.push(...print(symbol));
  const visit = (node) => {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const declaration = found && resolve(found).declarations?.[0];
    const file = declaration && statementOf(declaration).parent;
    if (file && ts.isSourceFile(file) && !file.fileName.includes('node_modules')) reached.add(resolve(found));
    node.forEachChild(visit);
  };
  symbol.declarations.forEach(visit);
}

const text = `The public surface of planflow. Update it with: npm run api\n${report.join('\n')}\n`;
if (!process.argv.includes('--check')) writeFileSync('api-report.txt', text);
else if (readFileSync('api-report.txt', 'utf8') !== text) {
  problems.push('The public surface has changed. If that is meant, run `npm run api`, and commit api-report.txt.');
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length ? 1 : 0;
