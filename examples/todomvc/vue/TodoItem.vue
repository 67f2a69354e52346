<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { ref } from 'vue';
import type { Todos } from '../feature/todos.js';
import { vFocus } from './focus.js';

const { id, todos } = defineProps<{ id: string; todos: Todos }>();
const todo = useValue(() => todos.presenter.store.todos.item(id));
const editing = useValue(
  () => todos.presenter.store.editing,
  (edited) => edited === id,
);
// A row can mount in mid-edit, when another tab removes it and then undoes that.
const text = ref(todo.value?.title ?? '');

function beginEdit(title: string) {
  text.value = title;
  todos.presenter.dispatch({ type: 'editBegan', id });
}
const commitEdit = () => todos.interactor.commitEdit(id, text.value);
</script>

<template>
  <li v-if="todo" data-testid="todo-item" :class="{ completed: todo.completed, editing }">
    <div class="view">
      <input
        class="toggle"
        type="checkbox"
        aria-label="Toggle Todo"
        :checked="todo.completed"
        @change="todos.presenter.dispatch({ type: 'toggled', id })"
      />
      <label data-testid="todo-title" @dblclick="beginEdit(todo.title)">{{ todo.title }}</label>
      <button class="destroy" aria-label="Delete" @click="todos.presenter.dispatch({ type: 'removed', id })" />
    </div>
    <input
      v-if="editing"
      v-model="text"
      v-focus
      class="edit"
      aria-label="Edit"
      @blur="commitEdit"
      @keydown.enter="$event.isComposing || commitEdit()"
      @keydown.esc="todos.presenter.dispatch({ type: 'editCancelled' })"
    />
  </li>
</template>
