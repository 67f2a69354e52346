<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { textOf } from '../../../shared/text-of.js';
import type { Home } from '../../features/home/home.js';
import NoticeLine from './NoticeLine.vue';

const { catalogue } = defineProps<{ catalogue: Home['catalogue'] }>();
const view = useValue(() => catalogue.viewModel);
</script>

<template>
  <section class="stack" :aria-label="view.labels.title">
    <div class="row">
      <h2>{{ view.labels.title }}</h2>
      <NoticeLine :notice="view.notice" @retry="catalogue.reload" />
    </div>
    <label class="inline">
      {{ view.labels.search }}
      <input type="search" :value="view.query" @input="catalogue.search(textOf($event))" />
    </label>
    <ul class="products">
      <li v-for="card in view.cards" :key="card.id" class="card stack tile">
        <a :href="card.link.href" @click="card.link.follow">
          <img class="picture" :src="card.picture" alt="" />
          {{ card.name }}
        </a>
        <p class="row">
          <b>{{ card.price }}</b> <span class="muted">{{ card.stock }}</span>
        </p>
        <button @click="catalogue.basket.add(card.id)">{{ view.labels.addToCart }}</button>
      </li>
    </ul>
  </section>
</template>
