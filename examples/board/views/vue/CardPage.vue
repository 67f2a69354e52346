<script setup lang="ts">
import { useModule, useValue } from 'planflow/vue';
import { textOf } from '../../../shared/text-of.js';
import { cardPageModule } from '../../features/card-page.js';
import { focusPage } from '../keys.js';
import CardEditor from './CardEditor.vue';
import CommentList from './CommentList.vue';
import { useElement } from './use-element.js';

const { id } = defineProps<{ id: string }>();
const page = useModule(cardPageModule, () => id);
const view = useValue(() => page.value.viewModel);
useElement('article', (article) => focusPage(article, id));
</script>

<template>
  <article ref="article" class="details stack" :aria-label="id" tabindex="-1">
    <div class="facts">
      <span v-if="view.card" class="kind" :data-kind="view.card.kind">{{ view.card.kind }}</span>
      <span>{{ id }}</span>
      <a class="close" :href="view.close.href" aria-label="Back to the board" @click="view.close.follow" />
    </div>
    <p>{{ view.hint }}</p>
    <template v-if="view.card">
      <CardEditor :editor="page.editor" :card="view.card" />
      <div class="pair">
        <label>
          Status
          <select :value="view.card.column" @change="page.moveTo(textOf($event))">
            <option v-for="column in view.columns" :key="column">{{ column }}</option>
          </select>
        </label>
        <label>
          Assignee
          <select :value="view.card.assignee ?? ''" @change="page.assign(textOf($event))">
            <option value="">Nobody</option>
            <option v-for="user in view.users" :key="user">{{ user }}</option>
          </select>
        </label>
      </div>
      <CommentList :comments="page.comments" />
    </template>
  </article>
</template>
