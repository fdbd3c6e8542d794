<script setup lang="ts">
import type { Kind } from '../../../workflow/flow.js';

defineProps<{ kind: Kind; result?: string }>();
const value = defineModel<string | number>();
</script>

<template>
  <div class="step">
    <b>{{ kind.title }}</b>
    <output>{{ result }}</output>
    <select v-if="kind.choices" v-model="value" :aria-label="kind.title">
      <option v-for="choice in kind.choices" :key="choice">{{ choice }}</option>
    </select>
    <input v-else-if="kind.control !== 'plain'" v-model="value" :type="kind.control" :aria-label="kind.title" />
  </div>
</template>
