<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { Home } from '../../features/home/home.js';
import CardLine from './CardLine.vue';

const { wishList } = defineProps<{ wishList: Home['wishList'] }>();
const view = useValue(() => wishList.viewModel);
</script>

<template>
  <section class="card stack" :aria-label="view.labels.title">
    <h2>{{ view.labels.title }}</h2>
    <p class="muted">{{ view.hint }}</p>
    <ul class="stack">
      <CardLine v-for="card in view.cards" :key="card.id" :card>
        <button class="small" @click="wishList.basket.wish(card.id, false)">{{ view.labels.remove }}</button>
      </CardLine>
    </ul>
  </section>
</template>
