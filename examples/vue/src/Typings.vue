<!-- Not part of the application: the build fails if the typings let one of these mistakes through. -->
<template>
  <!-- @vue-expect-error -->
  <shape-node :x="true" />
  <!-- @vue-expect-error -->
  <diagram-surface @diagram-change="$event.detail.selection" />
  <diagram-connection from="a" from-point="right" to="b" z="4" class="urgent" />
</template>

<script setup lang="ts"></script>
