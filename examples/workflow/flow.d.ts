// The types of flow.js, for the React and Vue builders.
import type { JsonObject, NodeTypeDefinition } from 'diagram-surface';

export interface Port {
  name: string;
  kind: string;
}

export interface Kind {
  title: string;
  control: string;
  value?: string | number;
  choices?: string[];
  inputs: Port[];
  outputs: Port[];
}

export interface Step {
  id: string;
  type: string;
  x: number;
  y: number;
  data: JsonObject;
}

export interface Link {
  id: string;
  from: string;
  fromPoint: string;
  to: string;
  toPoint: string;
}

export function typeOf(name: string, kind: Kind): NodeTypeDefinition;

export function run(
  kinds: Record<string, Kind>,
  nodes: Step[],
  links: Link[],
  show: (id: string, state: string, text: string) => void,
  signal: AbortSignal,
): Promise<void>;
