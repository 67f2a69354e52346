<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { BoardParts } from '../../features/board.js';
import UserBadge from './UserBadge.vue';

const { board, id } = defineProps<{ board: BoardParts; id: string }>();
const card = useValue(() => board.tile(id));
</script>

<template>
  <li v-if="card" class="tile" :data-card="id" :aria-busy="card.saving" :aria-current="card.isOpen">
    <a :href="card.link.href" @click="card.link.follow">{{ card.title }}</a>
    <button class="grip" :aria-label="`Move ${id}`" aria-describedby="how-to-move" />
    <div class="facts">
      <span class="kind" :data-kind="card.kind">{{ card.kind }}</span>
      <span>{{ card.saving ? 'Saving…' : id }}</span>
      <span v-if="card.comments" class="talk" role="img" :aria-label="`Comments: ${card.comments}`">{{
        card.comments
      }}</span>
      <UserBadge v-if="card.assignee" :user="card.assignee" />
    </div>
  </li>
</template>
