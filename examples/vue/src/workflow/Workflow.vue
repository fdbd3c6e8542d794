<script setup lang="ts">
import type { DiagramSurfaceElement } from 'diagram-surface';
import { onMounted, ref, shallowRef, watch, watchEffect } from 'vue';
import * as steps from '../../../shared/workflow-state.js';
import { offerAllSteps } from '../../../workflow/editing.js';
import { run, type Step } from '../../../workflow/flow.js';
import StepCard from './StepCard.vue';

const KEY = 'workflow-vue';
const surface = shallowRef<DiagramSurfaceElement>();
const flow = shallowRef(steps.loadFlow(KEY));
const progress = ref<steps.Progress>({});
const running = shallowRef<AbortController>();

onMounted(() => steps.setUp(surface.value!));

// An edit ends the run, whose results no longer hold.
watch(flow, () => {
  localStorage.setItem(KEY, JSON.stringify(flow.value));
  running.value?.abort();
  progress.value = {};
});

// As decorations, so that the states stay out of what is copied and undone.
watchEffect(() => {
  for (const { id } of [...flow.value.nodes, ...flow.value.links]) {
    const state = progress.value[id]?.state;
    surface.value?.decorate(id, state ? { classes: [state] } : null);
  }
});

const valueOf = ({ type, data }: Step) => (data.value as string | undefined) ?? steps.kinds[type].value;

async function start() {
  const { signal } = (running.value = new AbortController());
  const show = (id: string, state: string, text: string) => (progress.value[id] = { state, text });
  await run(steps.kinds, flow.value.nodes, flow.value.links, show, signal);
  running.value = undefined;
  if (!signal.aborted) surface.value?.announce('The run has finished.');
}
</script>

<template>
  <main>
    <header>
      <h1>Workflow in Vue</h1>
      <p>Drag from an output to an input. Let go on empty space to add a step that fits.</p>
      <button @click="offerAllSteps(steps.kinds, surface!, $event.currentTarget as HTMLElement)">Add step</button>
      <button @click="steps.downloadPicture(surface!)">Export</button>
      <button class="primary" :aria-busy="Boolean(running)" @click="running || start()">Run</button>
    </header>
    <diagram-surface
      ref="surface"
      aria-label="Workflow"
      wheel="always"
      disable="rotate resize groups branch dialogs labels reroute locking order"
      enable="touch-pan long-press"
      @diagram-change="flow = steps.withChanges(flow, $event.detail.changes)"
    >
      <shape-node v-for="node in flow.nodes" :key="node.id" v-bind="node">
        <StepCard
          :kind="steps.kinds[node.type]"
          :result="progress[node.id]?.text"
          :model-value="valueOf(node)"
          @update:model-value="flow = steps.withValue(flow, node.id, $event ?? '')"
        />
      </shape-node>
      <diagram-connection
        v-for="link in flow.links"
        :key="link.id"
        v-bind="link"
        line-type="Curved"
        :classes="[steps.carriedBy(flow, link)]"
      />
      <diagram-toolbar v-bind="{ slot: 'overlay' }" commands="undo redo delete | zoom-out zoom-in zoom-to-fit" />
    </diagram-surface>
  </main>
</template>
