<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { BoardParts } from '../../features/board.js';

const { notices } = defineProps<{ notices: BoardParts['notices'] }>();
const all = useValue(() => notices.all);
const announcement = useValue(() => notices.announcement);
</script>

<template>
  <div class="notices">
    <div v-for="{ what, reason } in all" :key="what" class="toast" role="alert">
      <p>
        <b>{{ what }}</b> {{ reason }}
      </p>
      <button class="close" aria-label="Dismiss" @click="notices.dismiss(what)" />
    </div>
    <div class="unseen" aria-live="polite">{{ announcement }}</div>
  </div>
</template>
