import type { DiagramSurfaceElement } from 'diagram-surface';
import { useEffect, useRef, useState } from 'react';
import * as steps from '../../../shared/workflow-state.js';
import { offerAllSteps } from '../../../workflow/editing.js';
import { run } from '../../../workflow/flow.js';
import { StepCard } from './StepCard.js';

const KEY = 'workflow-react';

export function Workflow() {
  const surface = useRef<DiagramSurfaceElement>(null);
  const [flow, setFlow] = useState(() => steps.loadFlow(KEY));
  const [progress, setProgress] = useState<steps.Progress>({});
  const [running, setRunning] = useState<AbortController>();

  useEffect(() => localStorage.setItem(KEY, JSON.stringify(flow)), [flow]);
  useEffect(() => steps.setUp(surface.current!), []);

  // An edit ends the run, whose results no longer hold.
  function edit(change: (before: steps.Flow) => steps.Flow) {
    running?.abort();
    setProgress({});
    setFlow(change);
  }

  async function start() {
    const controller = new AbortController();
    setRunning(controller);
    const show = (id: string, state: string, text: string) =>
      setProgress((before) => ({ ...before, [id]: { state, text } }));
    await run(steps.kinds, flow.nodes, flow.links, show, controller.signal);
    setRunning(undefined);
    if (!controller.signal.aborted) surface.current?.announce('The run has finished.');
  }

  // As decorations, so that the states stay out of what is copied and undone.
  useEffect(() => {
    for (const { id } of [...flow.nodes, ...flow.links]) {
      surface.current!.decorate(id, progress[id] ? { classes: [progress[id].state] } : null);
    }
  }, [flow, progress]);

  return (
    <main>
      <header>
        <h1>Workflow in React</h1>
        <p>Drag from an output to an input. Let go on empty space to add a step that fits.</p>
        <button onClick={({ currentTarget }) => offerAllSteps(steps.kinds, surface.current!, currentTarget)}>
          Add step
        </button>
        <button onClick={() => steps.downloadPicture(surface.current!)}>Export</button>
        <button className="primary" aria-busy={Boolean(running)} onClick={() => running || start()}>
          Run
        </button>
      </header>
      <diagram-surface
        ref={surface}
        aria-label="Workflow"
        wheel="always"
        disable="rotate resize groups branch dialogs labels reroute locking order"
        enable="touch-pan long-press"
        ondiagram-change={({ detail }) => edit((before) => steps.withChanges(before, detail.changes))}
      >
        {flow.nodes.map((node) => (
          <shape-node key={node.id} {...node}>
            <StepCard
              kind={steps.kinds[node.type]}
              value={node.data.value ?? steps.kinds[node.type].value}
              result={progress[node.id]?.text}
              onValue={(value) => edit((before) => steps.withValue(before, node.id, value))}
            />
          </shape-node>
        ))}
        {flow.links.map((link) => (
          <diagram-connection key={link.id} {...link} lineType="Curved" classes={[steps.carriedBy(flow, link)]} />
        ))}
        <diagram-toolbar slot="overlay" commands="undo redo delete | zoom-out zoom-in zoom-to-fit" />
      </diagram-surface>
    </main>
  );
}
