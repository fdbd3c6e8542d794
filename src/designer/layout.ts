import { isNode, type Change, type Diagram } from '../core.js';
import type { Viewport } from '../elements/index.js';
import type { LayoutOptions } from '../layout/index.js';
import { reportChanges } from './events.js';
import type { MenuItem } from './menu.js';
import type { Shell } from './shell.js';

/** As long as the surface takes to move the nodes. */
const FIT_MS = 400;

/** A key, a name, an icon and what to ask for. */
const LAYOUTS: [string, string, string, LayoutOptions][][] = [
  [
    ['layered-down', 'Flow, downwards', 'down', { algorithm: 'layered', direction: 'down' }],
    ['layered-right', 'Flow, to the right', 'right', { algorithm: 'layered', direction: 'right' }],
  ],
  [
    ['tree-down', 'Tree, downwards', 'layout', { algorithm: 'tree', direction: 'down' }],
    ['org-chart', 'Compact tree', 'org-chart-template', { algorithm: 'tree', compact: true }],
    ['tree-right', 'Tree, to the right', 'right', { algorithm: 'tree', direction: 'right' }],
    ['tree-up', 'Tree, upwards', 'bring-forward', { algorithm: 'tree', direction: 'up' }],
    ['tree-left', 'Tree, to the left', 'left', { algorithm: 'tree', direction: 'left' }],
  ],
  [
    ['force', 'Force', 'force', { algorithm: 'force' }],
    ['radial', 'Radial', 'radial', { algorithm: 'radial' }],
    ['circular', 'Circular', 'circular', { algorithm: 'circular' }],
    ['grid', 'Grid', 'grid', { algorithm: 'grid' }],
  ],
];

/** A layout that has moved the view. */
interface Arrangement {
  /** One of its changes, by which its undo and redo are recognised. */
  readonly sample: Change;
  readonly before: Viewport;
  after?: Viewport;
}

const placeOf = (record: Change['after']): string | undefined =>
  isNode(record) ? `${record.x} ${record.y}` : undefined;

/** The Layout menu. Undoing a layout brings back the view from before it. */
export class Layouts {
  readonly #shell: Shell;
  readonly #fit: (duration: number) => unknown;
  readonly #arrangements = new WeakMap<Diagram, Arrangement[]>();
  #running: AbortController | undefined;

  constructor(shell: Shell, fit: (duration: number) => unknown) {
    this.#shell = shell;
    this.#fit = fit;
    shell.surface.addEventListener('diagram-change', ({ detail: { origin, changes } }) => {
      if (origin === 'undo' || origin === 'redo') this.#followHistory(origin, changes);
    });
  }

  /** With several nodes selected, a layout arranges those alone. */
  items(): MenuItem[][] {
    const { surface, text } = this.#shell;
    const nodes = surface.selection.filter((id) => surface.diagram.getNode(id));
    const place: MenuItem = {
      label: text('layout.place', 'Place the selection by its neighbours'),
      icon: 'zoom-to-selection',
      disabled: surface.readonly || nodes.length === 0,
      run: () => this.#arrange({ keep: true, nodes }),
    };
    const layouts = LAYOUTS.map((group) =>
      group.map(([key, english, icon, options]) => ({
        label: text(`layout.${key}`, english),
        icon,
        disabled: surface.readonly || surface.diagram.nodes.length === 0,
        run: () => this.#arrange({ ...options, nodes: nodes.length > 1 ? nodes : undefined, releasePoints: true }),
      })),
    );
    return [...layouts, [place]];
  }

  cancel(): void {
    this.#running?.abort();
  }

  /** The view stays when only some nodes are arranged. */
  async #arrange(options: LayoutOptions): Promise<void> {
    const { surface, text, work } = this.#shell;
    const { diagram } = surface;
    this.cancel();
    const cancel = (this.#running = new AbortController());
    let sample: Change | undefined;
    const stop = reportChanges(surface, diagram, 'layout', ({ changes }) => {
      sample = changes.find(({ before, after }) => placeOf(before) !== placeOf(after));
    });
    const run = async (onProgress: (fraction: number) => void): Promise<void> => {
      const { layout } = await import('../layout/index.js');
      await layout(diagram, { ...options, signal: cancel.signal, onProgress });
      if (options.nodes || diagram !== surface.diagram || !surface.canExecute('zoom-to-fit')) return;
      const earlier = this.#arrangements.get(diagram) ?? [];
      if (sample) this.#arrangements.set(diagram, [...earlier, { sample, before: surface.viewport }]);
      this.#fit(FIT_MS);
    };
    await work(text('layout.busy', 'Laying out'), run, cancel);
    stop();
  }

  #followHistory(origin: 'undo' | 'redo', changes: readonly Change[]): void {
    const { surface } = this.#shell;
    const isUndo = origin === 'undo';
    const arrangement = this.#arrangements.get(surface.diagram)?.findLast(({ sample }) => {
      const change = changes.find(({ id }) => id === sample.id);
      const [from, to] = isUndo ? [sample.after, sample.before] : [sample.before, sample.after];
      return placeOf(change?.before) === placeOf(from) && placeOf(change?.after) === placeOf(to);
    });
    if (!arrangement) return;
    if (isUndo) arrangement.after = surface.viewport;
    surface.edit(() => (surface.viewport = (isUndo ? arrangement.before : arrangement.after) ?? {}));
  }
}
