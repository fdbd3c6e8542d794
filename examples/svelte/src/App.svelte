<script lang="ts">
  import { Diagram, type ChangeSet } from 'diagram-surface';
  import { layout } from 'diagram-surface/layout';
  import { firstPlan, reversed, withChanges, withNewTask, withoutTask } from '../../shared/plan.js';
  import VoteCounter from './VoteCounter.svelte';

  const app = $state({ diagram: new Diagram(), plan: firstPlan(), edits: 0 });

  function takeOver({ changes }: ChangeSet) {
    app.plan = withChanges(app.plan, changes);
    app.edits++;
  }

  // The surface's event tells of the user's edits. Those made by code come from the model.
  $effect(() => app.diagram.subscribe((change) => change.origin === 'layout' && takeOver(change)));
</script>

<main>
  <diagram-toolbox for="canvas">
    <diagram-tool-group label="Tasks">
      <diagram-tool shape="Ticket"></diagram-tool>
      <diagram-tool shape="Process"></diagram-tool>
      <diagram-tool shape="Decision"></diagram-tool>
    </diagram-tool-group>
  </diagram-toolbox>

  <diagram-surface id="canvas" diagram={app.diagram} ondiagram-change={(event) => takeOver(event.detail)}>
    {#each app.plan.tasks as task (task.id)}
      <shape-node {...task}>
        {#if task.id === 'review'}<VoteCounter label={task.label} />{/if}
      </shape-node>
    {/each}
    {#each app.plan.links as { fromPoint, toPoint, ...link } (link.id)}
      <diagram-connection {...link} from-point={fromPoint} to-point={toPoint}></diagram-connection>
    {/each}
  </diagram-surface>

  <aside>
    <h1>Release plan in Svelte</h1>
    <nav>
      <button onclick={() => (app.plan = withNewTask(app.plan))}>Add</button>
      <button onclick={() => (app.plan = reversed(app.plan))}>Reverse</button>
      <button onclick={() => layout(app.diagram)}>Arrange</button>
    </nav>
    <ol>
      {#each app.plan.tasks as task (task.id)}
        <li data-id={task.id}>
          <input bind:value={task.label} aria-label="Label" />
          <output>{Math.round(task.x)}, {Math.round(task.y)}</output>
          <button aria-label="Remove" onclick={() => (app.plan = withoutTask(app.plan, task.id))}>×</button>
        </li>
      {/each}
    </ol>
    <p>Links: {app.plan.links.length}. Edits on the surface: {app.edits}.</p>
  </aside>
</main>
