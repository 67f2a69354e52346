import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type FeatureName, parseName } from './name.js';
import { assertAbsent, testImportFor, writeAll } from './project.js';
import { featureFiles, type View } from './templates.js';

const HELP = `Usage: planflow generate <name> --view react|vue [--dir <folder>] [--dry-run]

Writes a working feature, its view and its test to <folder>/<name>. It never overwrites.

  <name>      Letters and digits: "order history", OrderHistory and order_history are the same
  --view      The framework of the view
  --dir       Where the feature's folder goes (default: src/features)
  --dry-run   List the files, and write nothing
  -h, --help  Show this help

Exit status: 0 on success, 1 if the files cannot be written, 2 for wrong arguments.`;

interface Command {
  readonly name: FeatureName;
  readonly view: View;
  readonly dir: string;
  readonly dryRun: boolean;
}

/** Runs the command line, and returns its exit status. */
export function main(args: string[], cwd: string, output: Pick<Console, 'log' | 'error'>): number {
  let command: Command | 'help' | undefined;
  try {
    command = parseCommand(args);
    output.log(command === 'help' ? HELP : generate(command, cwd));
    return 0;
  } catch (error) {
    output.error(`planflow: ${(error as Error).message}\n${command ? 'Nothing was written.' : 'See planflow --help.'}`);
    return command ? 1 : 2;
  }
}

function parseCommand(args: string[]): Command | 'help' {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      view: { type: 'string' },
      dir: { type: 'string', default: 'src/features' },
      'dry-run': { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return 'help';

  const [verb, ...words] = positionals;
  if (verb !== 'generate') {
    throw new Error(`${verb ? `There is no command "${verb}"` : 'No command was given'}. Use generate.`);
  }
  const name = parseName(words.join(' '));
  if (!name) {
    throw new Error(
      `"${words.join(' ')}" is no feature name. Start with a letter, then use letters, digits, spaces, - and _.`,
    );
  }
  const { view, dir, 'dry-run': dryRun } = values;
  if (view !== 'react' && view !== 'vue') {
    throw new Error(`${view ? `There is no view "${view}"` : 'No view was given'}. Pass --view react or --view vue.`);
  }
  return { name, view, dir, dryRun };
}

function generate({ name, view, dir, dryRun }: Command, cwd: string): string {
  const folder = resolve(cwd, dir, name.kebab);
  const files = featureFiles(name, view, testImportFor(folder));
  const paths = Object.keys(files).map((file) => join(folder, file));
  assertAbsent(paths);
  if (!dryRun) writeAll(folder, files);
  return [dryRun ? 'Would write:' : 'Wrote:', ...paths.map((path) => `  ${relative(cwd, path)}`)].join('\n');
}
