// Usage: npm run bench -- [pattern of workload names] [rounds] [pattern of subjects]
import { cpus } from 'node:os';
import { bundle, TYPICAL_IMPORTS } from '../../../scripts/bundle.js';
import {
  closeChromium,
  inChromium,
  inNode,
  onGraph,
  onGuesses,
  onHistory,
  onPage,
  onSaving,
  runInNode,
  type Runner,
} from './runners.js';

const all = [
  'planflow',
  'zustand',
  'redux-toolkit',
  'effector',
  'mobx',
  'xstate-store',
  'elf',
  'pinia',
  'behavior-subject',
];
const fineGrained = ['planflow', 'mobx', 'behavior-subject'];
const signals = ['planflow', 'planflow-get', 'alien-signals', 'preact-signals', 'mobx'];
const databases = ['planflow', 'tanstack-db', 'tinybase'];
const react = ['react-planflow', 'react-zustand', 'react-redux'];
const vue = ['vue-planflow', 'vue-pinia'];
const imports: Record<string, string> = {
  planflow: TYPICAL_IMPORTS,
  'planflow-app': `${TYPICAL_IMPORTS}
    export { batch, collection, Container, defineModule, token } from 'planflow';
    export { ContainerProvider, useDependency, useModule } from 'planflow/react';
    export { persist } from 'planflow/persist';
    export { watchQuery } from 'planflow/query';`,
  'redux-toolkit': `export { configureStore, createSlice, createAsyncThunk, createSelector } from '@reduxjs/toolkit';
    export { Provider, useSelector, useDispatch } from 'react-redux';`,
};

// The first subject that runs in each is the one that the others are compared with.
const table: [name: string, unit: string, subjects: string[], run: Runner][] = [
  ['one subscriber', 'ns', all, inNode('counter', 1)],
  ['one subscriber, after six other features', 'ns', ['planflow', 'zustand'], inNode('counterInApp', 6)],
  ['1,000 subscribers', 'ns', all, inNode('counter', 1000)],
  ['diamond', 'ns', ['planflow', 'mobx', 'effector', 'redux-toolkit'], inNode('diamond')],
  ['graph, chain of 50', 'ns', signals, onGraph('chain', 50)],
  ['graph, 50 branches', 'ns', signals, onGraph('branches', 50)],
  ['graph, lattice of 25 layers', 'ns', signals, onGraph('lattice', 25)],
  ['graph, tree over 4,096 states', 'ns', signals, onGraph('tree', 4096)],
  ['graph, 1,000 behind an unchanged value', 'ns', signals, onGraph('gate', 1000)],
  ['one row of 1,000', 'ns', fineGrained, inNode('row', 1000)],
  ['one row of 10,000', 'ns', [...all, 'planflow-spread', 'planflow-modify'], inNode('row', 10_000)],
  ['one row of 100,000', 'ns', fineGrained, inNode('row', 100_000)],
  ['sorted page of 1,000', 'ns', databases, onPage('change', 1000)],
  ['sorted page of 100,000', 'ns', databases, onPage('change', 100_000)],
  ['guess and confirmation among 1,000', 'ns', ['planflow'], onGuesses('confirmed', 1000)],
  ['guess and confirmation among 100,000', 'ns', ['planflow'], onGuesses('confirmed', 100_000)],
  ['action beneath a guess among 1,000', 'ns', ['planflow'], onGuesses('beneath', 1000)],
  ['action beneath a guess among 100,000', 'ns', ['planflow'], onGuesses('beneath', 100_000)],
  ['record, undo and redo among 1,000', 'ns', ['planflow'], onHistory('step', 1000)],
  ['record, undo and redo among 100,000', 'ns', ['planflow'], onHistory('step', 100_000)],
  ['save one edit among 10,000', 'µs', ['JSON.stringify', 'planflow'], onSaving(10_000)],
  ['save one edit among 100,000', 'µs', ['JSON.stringify', 'planflow'], onSaving(100_000)],
  ['load 10,000', 'ns/row', fineGrained, inNode('load', 10_000)],
  ['load 100,000', 'ns/row', fineGrained, inNode('load', 100_000)],
  ['heap at 10,000', 'B/row', fineGrained, inNode('heap', 10_000)],
  ['heap at 100,000', 'B/row', fineGrained, inNode('heap', 100_000)],
  ['heap growth over 100,000 modules', 'B', ['planflow'], async () => runInNode("import './modules';")],
  ['React, one row', 'ns', react, inChromium(10_000)],
  ['React, every tenth row', 'ns', react, inChromium(10)],
  ['Vue, one row', 'ns', vue, inChromium(10_000)],
  ['Vue, every tenth row', 'ns', vue, inChromium(10)],
  [
    'gzipped size',
    'B',
    Object.keys(imports),
    async (name) => bundle(imports[name]!, 'src', ['react', '@tanstack/query-core']).gzipped,
  ],
];

const [pattern = '', rounds = '5', subjectPattern = ''] = process.argv.slice(2);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;
const show = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: value < 100 ? 1 : 0 });

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}, median of ${rounds} rounds`);
for (const [name, unit, candidates, run] of table.filter(([title]) => new RegExp(pattern).test(title))) {
  const subjects = candidates.filter((subject) => new RegExp(subjectPattern).test(subject));
  if (subjects.length === 0) continue;
  const samples = new Map(subjects.map((subject) => [subject, [] as number[]]));
  // Interleaved, and in turns forwards and backwards, so that a drift in the machine's speed hits all alike.
  for (let round = 0; round < Number(rounds); round++) {
    for (const subject of round % 2 ? subjects.toReversed() : subjects) samples.get(subject)!.push(await run(subject));
  }
  console.log(`\n${name}`);
  const own = median(samples.get(subjects[0]!)!);
  for (const [subject, values] of samples) {
    const range = `(${show(Math.min(...values))} to ${show(Math.max(...values))})`;
    console.log(
      `  ${subject.padEnd(18)}${show(median(values)).padStart(12)} ${unit}${(median(values) / own).toFixed(2).padStart(10)}×  ${range}`,
    );
  }
}
await closeChromium();
