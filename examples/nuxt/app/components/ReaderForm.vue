<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { Reader } from '../../../news/reader.js';

const { reader } = defineProps<{ reader: Reader }>();
const greeting = useValue(() => reader.presenter.greeting);
const saved = useValue(() => reader.presenter.store.note);
const note = computed({ get: () => saved.value, set: (text) => reader.interactor.note(text) });
</script>

<template>
  <h2>{{ greeting }}</h2>
  <input v-model="note" aria-label="Note" placeholder="A note to yourself" />
  <p><button @click="reader.interactor.subscribe()">Get the newsletter</button></p>
</template>
