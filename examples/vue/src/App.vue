<script setup lang="ts">
import { Diagram, type ChangeSet } from 'diagram-surface';
import { layout } from 'diagram-surface/layout';
import { reactive } from 'vue';
import { firstPlan, reversed, withChanges, withNewTask, withoutTask } from '../../shared/plan.js';
import VoteCounter from './VoteCounter.vue';

const state = reactive({ diagram: new Diagram(), plan: firstPlan(), edits: 0 });

function takeOver({ changes }: ChangeSet) {
  state.plan = withChanges(state.plan, changes);
  state.edits++;
}

// The surface's event tells of the user's edits. Those made by code come from the model.
state.diagram.subscribe((change) => change.origin === 'layout' && takeOver(change));
</script>

<template>
  <main>
    <diagram-toolbox for="canvas">
      <diagram-tool-group label="Tasks">
        <diagram-tool shape="Ticket" />
        <diagram-tool shape="Process" />
        <diagram-tool shape="Decision" />
      </diagram-tool-group>
    </diagram-toolbox>

    <diagram-surface id="canvas" :diagram="state.diagram" @diagram-change="takeOver($event.detail)">
      <shape-node v-for="task in state.plan.tasks" :key="task.id" v-bind="task">
        <VoteCounter v-if="task.id === 'review'" :label="task.label" />
      </shape-node>
      <diagram-connection v-for="link in state.plan.links" :key="link.id" v-bind="link" />
    </diagram-surface>

    <aside>
      <h1>Release plan in Vue</h1>
      <nav>
        <button @click="state.plan = withNewTask(state.plan)">Add</button>
        <button @click="state.plan = reversed(state.plan)">Reverse</button>
        <button @click="layout(state.diagram)">Arrange</button>
      </nav>
      <ol>
        <li v-for="task in state.plan.tasks" :key="task.id" :data-id="task.id">
          <input v-model="task.label" aria-label="Label" />
          <output>{{ Math.round(task.x) }}, {{ Math.round(task.y) }}</output>
          <button aria-label="Remove" @click="state.plan = withoutTask(state.plan, task.id)">×</button>
        </li>
      </ol>
      <p>Links: {{ state.plan.links.length }}. Edits on the surface: {{ state.edits }}.</p>
    </aside>
  </main>
</template>
