<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { Home } from '../../features/home/home.js';
import CardLine from './CardLine.vue';

const { cart } = defineProps<{ cart: Home['cart'] }>();
const view = useValue(() => cart.viewModel);
</script>

<template>
  <section class="card stack" :aria-label="view.labels.title">
    <h2>{{ view.labels.title }}</h2>
    <p class="muted">{{ view.hint }}</p>
    <ul class="stack">
      <CardLine v-for="line in view.lines" :key="line.id" :card="line">
        <button class="small" :aria-label="view.labels.fewer" @click="cart.basket.add(line.id, -1)">−</button>
        <output>{{ line.quantity }}</output>
        <button class="small" :aria-label="view.labels.more" @click="cart.basket.add(line.id)">+</button>
      </CardLine>
    </ul>
    <p role="alert" class="problem">{{ view.problem }}</p>
    <p role="status" class="success">{{ view.thanks }}</p>
    <template v-if="view.lines.length">
      <p class="row">
        <span class="grow">{{ view.labels.total }}</span> <b>{{ view.total }}</b>
      </p>
      <button class="primary" :disabled="!view.canOrder" @click="cart.checkOut()">{{ view.submit }}</button>
    </template>
  </section>
</template>
