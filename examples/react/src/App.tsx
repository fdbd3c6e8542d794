import { defineShape, type ChangeSet, type DiagramSurfaceElement } from 'diagram-surface';
import { layout } from 'diagram-surface/layout';
import { useEffect, useRef, useState } from 'react';
import {
  firstPlan,
  reversed,
  ticketShape,
  withChanges,
  withLabel,
  withNewTask,
  withoutTask,
} from '../../shared/plan.js';
import { VoteCounter } from './VoteCounter.js';

defineShape(ticketShape);

export function App() {
  const surface = useRef<DiagramSurfaceElement>(null);
  const [plan, setPlan] = useState(firstPlan);
  const [edits, setEdits] = useState(0);

  // An `ondiagram-change` prop works too, but not on markup from a server: React leaves it out when it hydrates.
  useEffect(() => {
    const element = surface.current!;
    const takeOver = ({ changes }: ChangeSet) => {
      setPlan((current) => withChanges(current, changes));
      setEdits((count) => count + 1);
    };
    // The surface's event tells of the user's edits. Those made by code come from the model.
    const listening = new AbortController();
    element.addEventListener('diagram-change', (event) => takeOver(event.detail), { signal: listening.signal });
    const unsubscribe = element.diagram.subscribe((change) => change.origin === 'layout' && takeOver(change));
    return () => {
      listening.abort();
      unsubscribe();
    };
  }, []);

  return (
    <main>
      <diagram-toolbox for="canvas">
        <diagram-tool-group label="Tasks">
          <diagram-tool shape="Ticket" />
          <diagram-tool shape="Process" />
          <diagram-tool shape="Decision" />
        </diagram-tool-group>
      </diagram-toolbox>

      <diagram-surface id="canvas" ref={surface}>
        {plan.tasks.map((task) => (
          <shape-node key={task.id} {...task} data={JSON.stringify(task.data)} suppressHydrationWarning>
            {task.id === 'review' && <VoteCounter label={task.label} />}
          </shape-node>
        ))}
        {plan.links.map((link) => (
          <diagram-connection key={link.id} {...link} suppressHydrationWarning />
        ))}
      </diagram-surface>

      <aside>
        <h1>Release plan in React</h1>
        <nav>
          <button onClick={() => setPlan(withNewTask(plan))}>Add</button>
          <button onClick={() => setPlan(reversed)}>Reverse</button>
          <button onClick={() => layout(surface.current!.diagram)}>Arrange</button>
        </nav>
        <ol>
          {plan.tasks.map(({ id, label, x, y }) => (
            <li key={id} data-id={id}>
              <input
                aria-label="Label"
                value={label}
                onChange={(event) => setPlan(withLabel(plan, id, event.target.value))}
              />
              <output>
                {Math.round(x)}, {Math.round(y)}
              </output>
              <button aria-label="Remove" onClick={() => setPlan(withoutTask(plan, id))}>
                ×
              </button>
            </li>
          ))}
        </ol>
        <p>
          Links: {plan.links.length}. Edits on the surface: {edits}.
        </p>
      </aside>
    </main>
  );
}
