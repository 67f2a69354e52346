<script setup lang="ts">
import { useModule, useValue } from 'planflow/vue';
import { computed, ref } from 'vue';
import { todosModule } from '../feature/todos.js';
import { vFocus } from './focus.js';
import TodoItem from './TodoItem.vue';

const todos = useModule(todosModule);
const view = useValue(() => todos.value.presenter.viewModel);
const showsList = computed(() => !view.value.splash && view.value.hasTodos);
const text = ref('');

function add() {
  todos.value.interactor.add(text.value);
  text.value = '';
}
</script>

<template>
  <section class="todoapp">
    <header class="header">
      <h1>todos</h1>
      <!-- Unlike `disabled`, `aria-disabled` lets a button keep the focus after the last step. -->
      <div class="history">
        <button :aria-disabled="!view.canUndo" @click="todos.presenter.dispatch({ type: 'undo' })">Undo</button>
        <button :aria-disabled="!view.canRedo" @click="todos.presenter.dispatch({ type: 'redo' })">Redo</button>
      </div>
      <form @submit.prevent="add">
        <input v-model="text" v-focus class="new-todo" placeholder="What needs to be done?" />
      </form>
    </header>
    <p v-if="view.splash" class="splash">Getting ready…</p>
    <section v-show="showsList" class="main">
      <input
        id="toggle-all"
        class="toggle-all"
        type="checkbox"
        :checked="!view.left"
        @change="todos.presenter.dispatch({ type: 'allToggled' })"
      />
      <label for="toggle-all">Mark all as complete</label>
      <ul class="todo-list">
        <TodoItem v-for="id in view.ids" :id :key="id" :todos />
      </ul>
    </section>
    <footer v-show="showsList" class="footer">
      <span class="todo-count" data-testid="todo-count"
        ><strong>{{ view.left }}</strong> {{ view.unit }}</span
      >
      <ul class="filters">
        <li v-for="{ label, href, selected } in view.filters" :key="href">
          <a :href :class="{ selected }">{{ label }}</a>
        </li>
      </ul>
      <button
        v-show="view.canClear"
        class="clear-completed"
        @click="todos.presenter.dispatch({ type: 'completedCleared' })"
      >
        Clear completed
      </button>
    </footer>
    <p role="alert" class="problem">{{ view.problem }}</p>
  </section>
</template>
