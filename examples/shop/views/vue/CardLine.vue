<script setup lang="ts">
import type { Card } from '../../features/card.js';

defineProps<{ card: Card }>();
</script>

<template>
  <li class="row line">
    <img class="picture" :src="card.picture" alt="" />
    <div class="grow">
      <a :href="card.link.href" @click="card.link.follow">{{ card.name }}</a>
      <p class="muted">{{ card.price }}</p>
    </div>
    <slot />
  </li>
</template>
