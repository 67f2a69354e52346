<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { textOf } from '../../shared/text-of.js';
import type { Account } from '../feature/account.js';

const { account } = defineProps<{ account: Account }>();
const view = useValue(() => account.presenter.profile);
</script>

<template>
  <form v-if="view" class="card stack" @submit.prevent="account.profile.rename(view.draft)">
    <label>
      Display name
      <input :value="view.draft.name" @input="account.profile.editName(textOf($event))" />
    </label>
    <p role="alert" class="problem">{{ view.problem }}</p>
    <p role="status" class="success">{{ view.notice }}</p>
    <div class="row">
      <button class="primary grow">{{ view.submit }}</button>
      <button type="button" @click="account.profile.signOut()">Sign out</button>
    </div>
  </form>
</template>
