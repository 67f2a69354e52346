<script setup lang="ts">
import { useModule, useValue } from 'planflow/vue';
import { textOf } from '../../../shared/text-of.js';
import { shellModule } from '../../features/shell/shell.js';
import NoticeLine from './NoticeLine.vue';

const shell = useModule(shellModule);
const view = useValue(() => shell.value.viewModel);
</script>

<template>
  <header class="masthead">
    <div class="page row">
      <div class="grow">
        <h1>{{ view.labels.title }}</h1>
        <div class="muted notice">{{ view.counts }}</div>
      </div>
      <label class="inline">
        {{ view.labels.language }}
        <select :value="view.settings.locale" @change="shell.setLanguage(textOf($event))">
          <option v-for="{ value, label } in view.languages" :key="value" :value>{{ label }}</option>
        </select>
      </label>
      <label class="inline">
        <input type="checkbox" :checked="view.settings.theme === 'dark'" @change="shell.toggleDark" />
        {{ view.labels.dark }}
      </label>
    </div>
  </header>
  <main class="page stack">
    <NoticeLine v-if="view.notice" :notice="view.notice" @retry="shell.retry" />
    <p v-if="view.home">
      <a :href="view.home.href" @click="view.home.follow">{{ view.labels.home }}</a>
    </p>
    <p>{{ view.lost }}</p>
    <RouterView />
    <fieldset class="card row network">
      <legend class="muted">{{ view.labels.network }}</legend>
      <label class="inline">
        {{ view.labels.latency }}
        <select :value="view.settings.latency" @change="shell.setLatency(textOf($event))">
          <option v-for="{ value, label } in view.latencies" :key="value" :value>{{ label }}</option>
        </select>
      </label>
      <label class="inline">
        <input type="checkbox" :checked="view.settings.failNext" @change="shell.toggleFailNext" />
        {{ view.labels.failNext }}
      </label>
    </fieldset>
  </main>
</template>
