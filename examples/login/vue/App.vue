<script setup lang="ts">
import { useModule, useSubscription, useValue } from 'planflow/vue';
import { useTemplateRef } from 'vue';
import { accountModule } from '../feature/account.js';
import LoginForm from './LoginForm.vue';
import ProfileForm from './ProfileForm.vue';

const account = useModule(accountModule);
const profile = useValue(() => account.value.presenter.profile);
const heading = useTemplateRef('heading');

// The form that had the focus goes away, so keyboard and screen-reader users go on from the heading.
useSubscription(
  () => account.value.presenter.commands,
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
