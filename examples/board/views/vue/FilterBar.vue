<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { computed } from 'vue';
import type { BoardParts } from '../../features/board.js';

const { filter } = defineProps<{ filter: BoardParts['filter'] }>();
const view = useValue(() => filter.viewModel);
const text = computed({ get: () => view.value.text, set: (text) => filter.search(text) });
</script>

<template>
  <div class="filters" role="search">
    <input v-model="text" type="search" aria-label="Search cards" placeholder="Search cards" />
    <div class="segments" role="group" aria-label="Assigned to">
      <button
        v-for="{ name, label, chosen } in view.choices"
        :key="name"
        :aria-pressed="chosen"
        @click="filter.assignTo(name)"
      >
        {{ label }}
      </button>
    </div>
    <p id="how-to-move" class="muted">Drag a card, or use the arrow keys on its grip.</p>
  </div>
</template>
