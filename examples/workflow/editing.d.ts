// The types of editing.js, for the React and Vue builders.
import type { DiagramSurfaceElement, Extension } from 'diagram-surface';
import type { Kind } from './flow.js';

export function offerAllSteps(kinds: Record<string, Kind>, surface: DiagramSurfaceElement, button: HTMLElement): void;

export function stepEditing(kinds: Record<string, Kind>): Extension;
