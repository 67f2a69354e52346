<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { BoardParts } from '../../features/board.js';
import type { ColumnParts } from '../../features/column.js';
import { ROW, watchViewport } from '../viewport.js';
import CardTile from './CardTile.vue';
import { useElement } from './use-element.js';

const { column } = defineProps<{ board: BoardParts; column: ColumnParts }>();
const view = useValue(() => column.viewModel);
useElement('scroller', (scroller) => watchViewport(scroller, column));
</script>

<template>
  <section class="column" :aria-label="column.name">
    <h2>
      {{ column.name }} <span class="count">{{ view.count }}</span>
    </h2>
    <div ref="scroller" class="scroller">
      <div class="track" :style="{ height: `${view.total * ROW}px` }">
        <ul :style="{ top: `${view.offset * ROW}px` }">
          <CardTile v-for="id in view.ids" :id :key="id" :board />
        </ul>
      </div>
      <p v-if="view.isEmpty" class="empty">No cards</p>
    </div>
  </section>
</template>
