<script setup lang="ts">
import { useValue } from 'planflow/vue';
import type { Reader } from '../../../news/reader.js';

const { reader } = defineProps<{ reader: Reader }>();
const facts = useValue(() => reader.presenter.facts);
const note = useValue(() => reader.presenter.store.note);
const notice = useValue(() => reader.presenter.store.notice);
const subscribing = useValue(() => reader.interactor.subscribe.running);
</script>

<template>
  <section aria-label="Reader's card" class="card">
    <p v-for="fact in facts" :key="fact">{{ fact }}</p>
    <p>{{ note || 'No note' }}</p>
    <p>{{ subscribing ? 'Subscribing…' : notice }}</p>
  </section>
</template>
