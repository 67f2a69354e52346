<script setup lang="ts">
import { useDependency, useValue } from 'planflow/vue';
import { ref } from 'vue';
import { Session } from '../../features/session.js';
import UserBadge from './UserBadge.vue';

const session = useDependency(Session).parts;
const form = useValue(session.form);
const team = ref('Rail app');
</script>

<template>
  <main class="login card stack">
    <h1 class="brand">Issue board</h1>
    <p class="muted">Log in as the other account in a private window, and watch each other’s changes.</p>
    <label>Team <input v-model="team" /></label>
    <button
      v-for="user in form.users"
      :key="user"
      class="account"
      :aria-disabled="form.busy"
      @click="session.logIn(team, user)"
    >
      <UserBadge :user aria-hidden="true" /> Log in as {{ user }}
    </button>
    <p class="problem" role="alert">{{ form.problem }}</p>
  </main>
</template>
