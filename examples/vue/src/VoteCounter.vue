<script setup lang="ts">
import { ref } from 'vue';

defineProps<{ label: string }>();
const votes = ref(0);
</script>

<template>
  <button :title="`Vote for ${label}`" @click="votes++">Votes: {{ votes }}</button>
</template>
