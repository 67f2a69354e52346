<script setup lang="ts">
import type { Container } from 'planflow';
import { provideContainer, useModule, useValue } from 'planflow/vue';
import { boardModule } from '../../features/board.js';
import { watchGestures } from '../gestures.js';
import BoardColumn from './BoardColumn.vue';
import CardPage from './CardPage.vue';
import DemoSwitches from './DemoSwitches.vue';
import FilterBar from './FilterBar.vue';
import NoticeList from './NoticeList.vue';
import { useElement } from './use-element.js';
import UserBadge from './UserBadge.vue';

const { container } = defineProps<{ container: Container }>();
provideContainer(container);
const board = useModule(boardModule);
const status = useValue(() => board.value.status);
const openId = useValue(() => board.value.openId);
useElement('lanes', (lanes) => watchGestures(lanes, board.value));
</script>

<template>
  <div class="app">
    <header class="topbar">
      <h1 class="brand">{{ board.login.team }}</h1>
      <span class="status" role="status" aria-label="Connection" :data-status="status">{{ status }}</span>
      <button v-if="status === 'Not loaded'" class="small" @click="board.reload">Try again</button>
      <UserBadge :user="board.login.user" />
      <button class="small" @click="board.logOut">Log out</button>
    </header>
    <main>
      <div class="board">
        <FilterBar :filter="board.filter" />
        <div ref="lanes" class="lanes">
          <BoardColumn v-for="column in board.columns" :key="column.name" :board :column />
        </div>
      </div>
      <CardPage v-if="openId" :id="openId" :key="openId" />
      <NoticeList :notices="board.notices" />
    </main>
    <DemoSwitches :board />
  </div>
</template>
