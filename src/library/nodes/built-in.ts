import { ROW_TYPES } from '../rows/built-in.js';
import { builtInShape } from '../shapes/built-in.js';
import { compileNodeType } from './compile.js';
import type { NodeType, NodeTypeDefinition } from './types.js';

const NO_POINTS = { left: 0, top: 0, right: 0, bottom: 0 };
const UNCONNECTABLE = { connectionPointCounts: NO_POINTS, rules: { canStart: false, canEnd: false } };
const CONTAINER = { category: 'Structure', role: 'container', obstacle: false, rotatable: false } as const;
const FLOW = 'Flow diagram';

/** Dark enough for white text, and bright enough for a dark page. */
const STAR_LEVELS = [
  { displayName: 'Central topic', fill: '#4f46e5', size: 120 },
  { displayName: 'Main topic', fill: '#0f766e', size: 96 },
  { displayName: 'Subtopic', fill: '#b45309', size: 80 },
  { displayName: 'Detail', fill: '#be185d', size: 68 },
];

function definitions(): NodeTypeDefinition[] {
  return [
    {
      name: 'group',
      category: 'Structure',
      shape: 'Group',
      role: 'group',
      tool: false,
      obstacle: false,
      connectionPointCounts: NO_POINTS,
    },
    {
      name: 'container',
      keywords: ['frame', 'group', 'boundary', 'subgraph', 'section'],
      ...CONTAINER,
      shape: 'Container',
      label: 'Container',
    },
    {
      name: 'swimlane',
      stacksIn: 'vertical',
      keywords: ['lane', 'pool', 'row'],
      ...CONTAINER,
      shape: 'Swimlane',
      label: 'Lane',
      style: { textRotation: -90 },
    },
    {
      name: 'vertical-swimlane',
      stacksIn: 'horizontal',
      keywords: ['lane', 'pool', 'column'],
      ...CONTAINER,
      shape: 'VerticalSwimlane',
      label: 'Lane',
    },
    {
      name: 'pool',
      ...CONTAINER,
      shape: 'Swimlane',
      stack: 'vertical',
      width: 588,
      label: 'Pool',
      style: { textRotation: -90, fontWeight: 600 },
    },
    {
      name: 'vertical-pool',
      ...CONTAINER,
      shape: 'VerticalSwimlane',
      stack: 'horizontal',
      height: 448,
      label: 'Pool',
      style: { fontWeight: 600 },
    },
    { name: 'row', category: 'Structure', stacksIn: 'vertical', height: 28, rotatable: false, tool: false },
    { name: 'cell', category: 'Structure', stacksIn: 'horizontal', height: 28, rotatable: false, tool: false },
    {
      name: 'title',
      keywords: ['heading', 'headline'],
      category: 'Structure',
      shape: 'Text',
      width: 280,
      height: 44,
      label: 'Title',
      style: { fontSize: 24, fontWeight: 600 },
      ...UNCONNECTABLE,
    },
    {
      name: 'comment',
      keywords: ['note', 'sticky', 'annotation'],
      category: 'Structure',
      shape: 'Note',
      width: 160,
      height: 80,
      label: 'Comment',
      style: {
        fill: 'light-dark(#fef3c7, #3d3416)',
        stroke: 'light-dark(#d9a93a, #b8963e)',
        textColor: 'light-dark(#57430f, #f5e6b8)',
        textAlign: 'left',
        verticalAlign: 'top',
      },
      ...UNCONNECTABLE,
    },
    { name: 'start', category: FLOW, shape: 'Terminator', label: 'Start', rules: { canEnd: false, maxOutgoing: 1 } },
    { name: 'step', category: FLOW, shape: 'Process', label: 'Step', rules: { maxOutgoing: 1 } },
    {
      name: 'decision',
      category: FLOW,
      shape: 'Decision',
      label: 'Decision?',
      rules: { allow: ({ from, to }) => from?.id !== to?.id || 'a decision cannot lead to itself' },
    },
    { name: 'end', category: FLOW, shape: 'Terminator', label: 'End', rules: { canStart: false } },
    ...STAR_LEVELS.map(({ displayName, fill, size }, level): NodeTypeDefinition => ({
      name: `star-${level}`,
      displayName,
      category: 'Star diagram',
      shape: 'Ellipse',
      width: size,
      height: size,
      label: displayName,
      style: { fill, stroke: fill, textColor: '#ffffff', contentMargin: '6%,26%' },
      icon: { shape: 'Connector' },
      lineType: 'Straight',
      rotatable: false,
      connectionPointCounts: { ...NO_POINTS, top: 1 },
      connectionPointPositions: [{ name: 'center', side: 'top', x: 0.5, y: 0.5 }],
    })),
    ...ROW_TYPES,
  ];
}

let index: Map<string, NodeType> | undefined;

function types(): Map<string, NodeType> {
  const lookup = { shape: builtInShape, nodeType: builtInNodeType };
  return (index ??= new Map(definitions().map((definition) => [definition.name, compileNodeType(definition, lookup)])));
}

export function builtInNodeType(name: string): NodeType | undefined {
  return types().get(name);
}

export function builtInNodeTypeNames(): string[] {
  return [...types().keys()];
}
