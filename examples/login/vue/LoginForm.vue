<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { textOf } from '../../shared/text-of.js';
import type { Account } from '../feature/account.js';

const { account } = defineProps<{ account: Account }>();
const view = useValue(() => account.presenter.login);
</script>

<template>
  <form class="card stack" @submit.prevent="account.login.login(view.credentials)">
    <label>
      Username
      <input
        required
        autocomplete="username"
        :value="view.credentials.username"
        @input="account.login.edit('username', textOf($event))"
      />
    </label>
    <label>
      Password
      <input
        required
        type="password"
        autocomplete="current-password"
        :value="view.credentials.password"
        @input="account.login.edit('password', textOf($event))"
      />
    </label>
    <p role="alert" class="problem">{{ view.problem }}</p>
    <button class="primary">{{ view.submit }}</button>
    <p class="muted">
      Use <b>demo</b> with the password <b>planflow</b>. For <b>flaky</b>, with the same password, the server fails
      every other time.
    </p>
  </form>
</template>
