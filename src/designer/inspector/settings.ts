import { html, type TemplateResult } from 'lit';
import { asWords } from '../controls.js';
import type { Shell } from '../shell.js';
import { section, select, toggle, type Option } from './fields.js';
import { lineTypeOptions } from './inspector.js';

const GRID_STEP = 10;
const DEFAULT_LINE_TYPE = 'ElbowArrow';

export interface Appearance {
  readonly theme: string | undefined;
  /** Empty follows the page. */
  readonly colorScheme: string;
  readonly showsMinimap: boolean;
}

/** What the panel shows while nothing is selected. */
export function settings(
  shell: Shell,
  appearance: Appearance,
  set: (changes: Partial<Appearance>) => void,
): TemplateResult {
  const { text, surface } = shell;
  const named = (kind: string, names: string[]): Option[] =>
    names.map((name) => [name, text(`${kind}.${name}`, asWords(name))]);
  const schemes: Option[] = [['', text('scheme.auto', 'Automatic')], ...named('scheme', ['light', 'dark'])];
  const themes = named('theme', ['default', 'gradient', 'high-contrast']);
  const lineTypes = lineTypeOptions(shell);
  return html`${section(text('settings.drawing', 'Drawing'), [
      select(
        shell,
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
      select(shell, text('settings.theme', 'Theme'), appearance.theme || 'default', themes, (theme) => set({ theme })),
      select(shell, text('settings.scheme', 'Colours'), appearance.colorScheme, schemes, (colorScheme) =>
        set({ colorScheme }),
      ),
      toggle(text('settings.minimap', 'Minimap'), appearance.showsMinimap, (showsMinimap) => set({ showsMinimap })),
    ])}
    <section><p>${text('settings.hint', 'Select a node or a connection to change its style and data.')}</p></section>`;
}
