<script setup lang="ts">
import type { Notice } from '../../features/notice.js';

defineProps<{ notice: Notice }>();
defineEmits<{ retry: [] }>();
</script>

<template>
  <div role="status" class="row notice">
    <span :class="notice.retry ? 'problem' : 'muted'">{{ notice.text }}</span>
    <button v-if="notice.retry" class="small" @click="$emit('retry')">{{ notice.retry }}</button>
  </div>
</template>
