<script setup lang="ts">
import type { DiagramSurfaceElement } from 'diagram-surface';
import { onMounted, reactive, ref, shallowRef, watchEffect } from 'vue';
import * as steps from '../../../shared/workflow-state.js';
import { run, type Step } from '../../../workflow/flow.js';
import StepCard from './StepCard.vue';

const KEY = 'workflow-vue';
const surface = shallowRef<DiagramSurfaceElement>();
const flow = shallowRef(steps.loadFlow(KEY));
const results = reactive<Record<string, string>>({});
const running = ref(false);

steps.defineSteps(() => flow.value.links);
watchEffect(() => localStorage.setItem(KEY, JSON.stringify(flow.value)));
onMounted(() => surface.value!.fit());

const valueOf = ({ type, data }: Step) => (data.value as string | undefined) ?? steps.kinds[type].value;

function setValue(id: string, value: string | number = '') {
  const nodes = flow.value.nodes.map((node) => (node.id === id ? { ...node, data: { value } } : node));
  flow.value = { ...flow.value, nodes };
}

async function start() {
  running.value = true;
  await run(steps.kinds, flow.value.nodes, flow.value.links, (id, state, text) => {
    surface.value?.decorate(id, { classes: [state] });
    results[id] = text;
  });
  running.value = false;
}
</script>

<template>
  <main>
    <header>
      <h1>Workflow builder in Vue</h1>
      <p>Drag from an output to an input. Let go on empty space to add a step that fits.</p>
      <button @click="steps.offerAllSteps(surface!, $event.currentTarget as HTMLElement)">Add step</button>
      <button @click="steps.downloadPicture(surface!)">Export</button>
      <button class="primary" :aria-busy="running" @click="running || start()">Run</button>
    </header>
    <diagram-surface
      ref="surface"
      aria-label="Workflow"
      wheel="always"
      disable="rotate resize groups branch dialogs labels"
      enable="touch-pan"
      @diagram-change="flow = steps.withChanges(flow, $event.detail.changes)"
      @diagram-connect-end="steps.offerSteps(surface!, $event.detail)"
    >
      <shape-node v-for="node in flow.nodes" :key="node.id" v-bind="node">
        <StepCard
          :kind="steps.kinds[node.type]"
          :result="results[node.id]"
          :model-value="valueOf(node)"
          @update:model-value="setValue(node.id, $event)"
        />
      </shape-node>
      <diagram-connection
        v-for="link in flow.links"
        :key="link.id"
        v-bind="link"
        line-type="Curved"
        :classes="[steps.classesOf(flow, link)]"
      />
      <diagram-toolbar v-bind="{ slot: 'overlay' }" commands="undo redo delete | zoom-out zoom-in zoom-to-fit" />
    </diagram-surface>
  </main>
</template>
