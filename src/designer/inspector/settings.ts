import { html, type TemplateResult } from 'lit';
import { DEFAULT_LINE_TYPE } from '../../model/create.js';
import { asWords } from '../controls.js';
import type { Shell } from '../shell.js';
import { section, select, toggle, type Option } from './fields.js';
import { optionsOf } from './inspector.js';

const GRID_STEP = 10;

export interface Appearance {
  theme: string | undefined;
  /** Empty follows the page. */
  colorScheme: string;
  showsMinimap: boolean;
}

/** What the panel shows while nothing is selected. */
export function settings({ text, surface }: Shell, appearance: Appearance): TemplateResult {
  const named = (kind: string, names: string[]): Option[] =>
    names.map((name) => [name, text(`${kind}.${name}`, asWords(name))]);
  const schemes: Option[] = [['', text('scheme.auto', 'Automatic')], ...named('scheme', ['light', 'dark'])];
  const themes = named('theme', ['default', 'gradient', 'high-contrast']);
  const lineTypes = optionsOf(surface.editor, 'line');
  return html`${section(text('settings.drawing', 'Drawing'), [
      select(
        text('settings.line-type', 'New lines'),
        surface.lineType || DEFAULT_LINE_TYPE,
        lineTypes,
        (name) => (surface.lineType = name),
      ),
      toggle(
        text('settings.grid', 'Snap to a grid'),
        !!surface.grid,
        (on) => (surface.grid = on ? GRID_STEP : undefined),
      ),
      toggle(text('settings.bridges', 'Bridges at crossings'), surface.bridges, (on) => (surface.bridges = on)),
    ])}
    ${section(text('settings.appearance', 'Appearance'), [
      select(
        text('settings.theme', 'Theme'),
        appearance.theme || 'default',
        themes,
        (name) => (appearance.theme = name),
      ),
      select(
        text('settings.scheme', 'Colours'),
        appearance.colorScheme,
        schemes,
        (name) => (appearance.colorScheme = name),
      ),
      toggle(text('settings.minimap', 'Minimap'), appearance.showsMinimap, (on) => (appearance.showsMinimap = on)),
    ])}
    <section><p>${text('settings.hint', 'Select a node or a connection to change its style and data.')}</p></section>`;
}
