<script setup lang="ts">
import { preload } from 'planflow/ssr';
import { newsModule } from '../../../news/news.js';
import NewsView from '../../../news/NewsView.vue';

const { $container } = useNuxtApp();
const { data } = await useAsyncData(`news ${useRoute().path}`, (_, { signal }) =>
  preload(newsModule, $container, undefined, { signal }),
);
</script>

<template>
  <NewsView :preloaded="data">
    <p><button @click="refreshNuxtData()">Refresh</button></p>
  </NewsView>
</template>
