import type { DiagramSurfaceElement } from 'diagram-surface';
import { useEffect, useRef, useState } from 'react';
import * as steps from '../../../shared/workflow-state.js';
import { run } from '../../../workflow/flow.js';
import { StepCard } from './StepCard.js';

const KEY = 'workflow-react';
let latest = steps.loadFlow(KEY);
steps.defineSteps(() => latest.links);

export function Workflow() {
  const surface = useRef<DiagramSurfaceElement>(null);
  const [flow, setFlow] = useState(latest);
  const [results, setResults] = useState<Record<string, string>>({});
  const [running, setRunning] = useState(false);

  useEffect(() => localStorage.setItem(KEY, JSON.stringify((latest = flow))), [flow]);
  useEffect(() => void surface.current!.fit(), []);

  function setValue(id: string, value: string) {
    setFlow({ ...flow, nodes: flow.nodes.map((node) => (node.id === id ? { ...node, data: { value } } : node)) });
  }

  async function start() {
    setRunning(true);
    await run(steps.kinds, flow.nodes, flow.links, (id, state, text) => {
      surface.current?.decorate(id, { classes: [state] });
      setResults((before) => ({ ...before, [id]: text }));
    });
    setRunning(false);
  }

  return (
    <main>
      <header>
        <h1>Workflow builder in React</h1>
        <p>Drag from an output to an input. Let go on empty space to add a step that fits.</p>
        <button onClick={({ currentTarget }) => steps.offerAllSteps(surface.current!, currentTarget)}>Add step</button>
        <button onClick={() => steps.downloadPicture(surface.current!)}>Export</button>
        <button className="primary" aria-busy={running} onClick={() => running || start()}>
          Run
        </button>
      </header>
      <diagram-surface
        ref={surface}
        aria-label="Workflow"
        wheel="always"
        disable="rotate resize groups branch dialogs labels"
        enable="touch-pan"
        ondiagram-change={({ detail }) => setFlow((before) => steps.withChanges(before, detail.changes))}
        ondiagram-connect-end={({ detail }) => steps.offerSteps(surface.current!, detail)}
      >
        {flow.nodes.map((node) => (
          <shape-node key={node.id} {...node}>
            <StepCard
              kind={steps.kinds[node.type]}
              value={node.data.value ?? steps.kinds[node.type].value}
              result={results[node.id]}
              onValue={(value) => setValue(node.id, value)}
            />
          </shape-node>
        ))}
        {flow.links.map((link) => (
          <diagram-connection key={link.id} {...link} lineType="Curved" classes={[steps.classesOf(flow, link)]} />
        ))}
        <diagram-toolbar slot="overlay" commands="undo redo delete | zoom-out zoom-in zoom-to-fit" />
      </diagram-surface>
    </main>
  );
}
