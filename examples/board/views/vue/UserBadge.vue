<script setup lang="ts">
import type { User } from '../../entities/user.js';

defineProps<{ user: User }>();
</script>

<template>
  <span class="avatar" :data-user="user" role="img" :aria-label="user">{{ user[0] }}</span>
</template>
