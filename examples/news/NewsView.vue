<script setup lang="ts">
import type { Preloaded } from 'planflow/ssr';
import { useModule, useValue } from 'planflow/vue';
import { newsModule } from './news.js';

const { preloaded } = defineProps<{ preloaded?: Preloaded }>();
const parts = useModule(newsModule, undefined, () => preloaded);
const view = useValue(() => parts.value.presenter.viewModel);
</script>

<template>
  <main class="page medium stack">
    <a v-if="view.back" :href="view.back.href" @click="view.back.follow">All news</a>
    <slot v-else><a href="/">All examples</a></slot>
    <h1>{{ view.title }}</h1>
    <p role="status" :class="view.canRetry ? 'problem' : 'muted'">{{ view.notice }}</p>
    <p v-if="view.canRetry"><button @click="parts.interactor.load()">Try again</button></p>
    <p class="card">{{ view.body }}</p>
    <ul class="stack">
      <li v-for="{ title, href, follow } in view.headlines" :key="href" class="card">
        <a :href @click="follow">{{ title }}</a>
      </li>
    </ul>
  </main>
</template>
