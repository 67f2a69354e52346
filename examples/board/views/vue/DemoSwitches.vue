<script setup lang="ts">
import { useDependency, useValue } from 'planflow/vue';
import { textOf } from '../../../shared/text-of.js';
import type { BoardParts } from '../../features/board.js';
import { Network } from '../../features/network.js';

const { board } = defineProps<{ board: BoardParts }>();
const network = useDependency(Network).parts;
const settings = useValue(network.settings);
const large = useValue(() => board.large);
</script>

<template>
  <footer class="switches">
    <label>
      Latency
      <select :value="settings.latency" @change="network.set({ latency: Number(textOf($event)) })">
        <option v-for="ms in network.latencies" :key="ms" :value="ms">{{ ms }} ms</option>
      </select>
    </label>
    <label>
      <input type="checkbox" :checked="settings.failNext" @change="network.set({ failNext: !settings.failNext })" />
      Fail the next call
    </label>
    <label>
      <input type="checkbox" :checked="large" @change="board.resize(!large)" />
      100,000 cards
    </label>
    <button class="small" @click="board.hangUp()">Drop the connection</button>
  </footer>
</template>
