<script setup lang="ts">
import { preload } from 'planflow/ssr';
import { useModule } from 'planflow/vue';
import { readerModule } from '../../../news/reader.js';

const { $container } = useNuxtApp();
const { data } = await useAsyncData('reader', (_, { signal }) =>
  preload(readerModule, $container, undefined, { signal }),
);
const reader = useModule(readerModule, undefined, data);
</script>

<template>
  <aside class="page medium stack">
    <ReaderForm :reader />
    <!-- It hydrates when its code has arrived, by which time the form may have been used. -->
    <LazyReaderCard :reader hydrate-on-idle />
  </aside>
</template>
