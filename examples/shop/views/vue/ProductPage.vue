<script setup lang="ts">
import { useModule, useValue } from 'planflow/vue';
import { productModule } from '../../features/product/product.js';
import NoticeLine from './NoticeLine.vue';

const { id } = defineProps<{ id: string }>();
const page = useModule(productModule, () => ({ id }));
const product = useValue(
  () => page.value.viewModel,
  (view) => view.product,
);
const notice = useValue(
  () => page.value.viewModel,
  (view) => view.notice,
);
</script>

<template>
  <article v-if="product" class="card columns">
    <img class="picture" :src="product.picture" alt="" />
    <div class="stack">
      <h2>{{ product.name }}</h2>
      <p>{{ product.description }}</p>
      <p class="row">
        <span class="price">{{ product.price }}</span> <span class="muted">{{ product.stock }}</span>
      </p>
      <div class="row" role="group" :aria-label="product.ratingLabel">
        {{ product.ratingLabel }}
        <button
          v-for="{ value, label, chosen, glyph } in product.stars"
          :key="value"
          class="star"
          :aria-label="label"
          :aria-pressed="chosen"
          @click="page.rate(value)"
        >
          {{ glyph }}
        </button>
      </div>
      <div class="row">
        <button class="primary" @click="page.addToCart">{{ product.addToCart }}</button>
        <button @click="page.toggleWish">{{ product.wish }}</button>
      </div>
    </div>
  </article>
  <NoticeLine :notice @retry="page.retry" />
</template>
