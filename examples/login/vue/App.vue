<script setup lang="ts">
import { useSubscription, useValue } from 'planflow/vue';
import { useTemplateRef } from 'vue';
import type { Account } from '../feature/account.js';
import LoginForm from './LoginForm.vue';
import ProfileForm from './ProfileForm.vue';

const { account } = defineProps<{ account: Account }>();
const profile = useValue(() => account.presenter.profile);
const heading = useTemplateRef('heading');

// The form that had the focus goes away, so keyboard and screen-reader users go on from the heading.
useSubscription(
  () => account.presenter.commands,
  () => heading.value?.focus(),
);
</script>

<template>
  <main class="page narrow stack">
    <a href="/">All examples</a>
    <h1 ref="heading" tabindex="-1">{{ profile?.greeting ?? 'Sign in' }}</h1>
    <ProfileForm v-if="profile" :account />
    <LoginForm v-else :account />
  </main>
</template>
