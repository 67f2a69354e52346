<script setup lang="ts">
import { useDependency, useValue } from 'planflow/vue';
import { Session } from '../../features/session.js';
import BoardPage from './BoardPage.vue';
import LoginPage from './LoginPage.vue';

const workspace = useValue(useDependency(Session).parts.workspace);
</script>

<template>
  <BoardPage v-if="workspace" :key="workspace.id" :container="workspace.container" />
  <LoginPage v-else />
</template>
