<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { computed } from 'vue';
import type { CommentsParts } from '../../features/comments.js';
import UserBadge from './UserBadge.vue';

const { comments } = defineProps<{ comments: CommentsParts }>();
const list = useValue(() => comments.list);
const form = useValue(() => comments.form);
const draft = computed({ get: () => form.value.text, set: (text) => comments.type(text) });
</script>

<template>
  <section class="comments stack" aria-label="Comments">
    <h3>Comments</h3>
    <form @submit.prevent="comments.send">
      <textarea v-model="draft" rows="1" aria-label="Your comment" placeholder="Write a comment" />
      <button class="primary" :aria-disabled="!form.canSend">Send</button>
    </form>
    <ul class="stack">
      <li v-for="{ id, author, text } in list.comments" :key="id">
        <UserBadge :user="author" aria-hidden="true" />
        <b>{{ author }}</b>
        <p class="prose">{{ text }}</p>
      </li>
    </ul>
    <p class="muted">{{ list.hint }}</p>
    <button v-if="list.more" class="small" :aria-disabled="list.busy" @click="comments.loadMore">
      {{ list.more }}
    </button>
  </section>
</template>
