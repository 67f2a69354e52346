<script setup lang="ts">
import { useValue } from 'planflow/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { CardText } from '../../entities/card.js';
import type { EditorParts } from '../../features/editor.js';

const { editor } = defineProps<{ editor: EditorParts; card: CardText }>();
const form = useValue(() => editor.form);
const saving = useValue(() => editor.saving);
const field = (name: keyof CardText) =>
  computed({ get: () => form.value?.values[name] ?? '', set: (text) => editor.type({ [name]: text }) });
const [title, description] = [field('title'), field('description')];

const opener = useTemplateRef('opener');
const firstField = useTemplateRef('firstField');

// Only this moves the focus: a refusal opens the form too, while the user may be typing elsewhere.
async function open() {
  editor.open();
  await nextTick();
  firstField.value?.focus();
}

function finish(how: () => unknown) {
  how();
  if (!editor.form.value) opener.value?.focus();
}
</script>

<template>
  <div class="stack">
    <div class="headline">
      <h2>{{ card.title }}</h2>
      <button ref="opener" class="small" :aria-expanded="!!form" :aria-disabled="saving" @click="open">
        {{ saving ? 'Saving…' : 'Edit' }}
      </button>
    </div>
    <form v-if="form" class="stack" @submit.prevent="finish(editor.submit)">
      <label>
        Title
        <input
          ref="firstField"
          v-model="title"
          :aria-invalid="!!form.problems.title"
          aria-describedby="title-problem"
        />
      </label>
      <p id="title-problem" class="problem" role="alert">{{ form.problems.title }}</p>
      <label>
        Description
        <textarea
          v-model="description"
          rows="4"
          :aria-invalid="!!form.problems.description"
          aria-describedby="description-problem"
        />
      </label>
      <p id="description-problem" class="problem" role="alert">{{ form.problems.description }}</p>
      <div class="row">
        <button class="primary small" :aria-disabled="!form.isValid">Save</button>
        <button type="button" class="small" @click="finish(editor.cancel)">Cancel</button>
      </div>
    </form>
    <p v-else class="prose">{{ card.description }}</p>
  </div>
</template>
