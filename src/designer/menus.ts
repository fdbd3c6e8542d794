import { DiagramXmlSerializer } from '../formats/xml/serializer.js';
import { isNode } from '../records/records.js';
import type { layout } from '../layout/index.js';
import { definitionsOf } from '../model/definitions.js';
import { exportPng, exportSvg, printDiagram } from '../elements/export/export.js';
import { loadLayout } from '../elements/shared/optional.js';
import type { MenuItem } from './menu.js';
import type { Shell } from './shell.js';

type LayoutOptions = NonNullable<Parameters<typeof layout>[1]>;

const CONTEXT_COMMANDS = [
  'cut copy paste duplicate',
  'edit-label edit-data reset-route',
  'bring-to-front bring-forward send-backward send-to-back',
  'group ungroup lock unlock',
  'delete',
];
const EMPTY_CONTEXT_COMMANDS = ['undo redo', 'paste select-all', 'zoom-to-fit'];

/** A key, a name, an icon and what to ask for. */
const LAYOUTS: [string, string, string, LayoutOptions][][] = [
  [
    ['layered-down', 'Flow, downwards', 'down', { algorithm: 'layered', direction: 'down' }],
    ['layered-right', 'Flow, to the right', 'right', { algorithm: 'layered', direction: 'right' }],
  ],
  [
    ['tree-down', 'Tree, downwards', 'layout', { algorithm: 'tree', direction: 'down' }],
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

const PNG_SCALE = 2;
const DOWNLOAD_MS = 60_000;

/** The commands that apply to the selection, or to the diagram when there is none. */
export function contextItems({ surface }: Shell): MenuItem[][] {
  const { commands, editor } = surface;
  return (editor.selection.size > 0 ? CONTEXT_COMMANDS : EMPTY_CONTEXT_COMMANDS).map((names) =>
    names
      .split(' ')
      .filter((name) => commands.isEnabled(name))
      .map((name) => ({
        label: commands.labelOf(name),
        icon: name,
        key: commands.all.get(name)!.keys?.[0],
        run: () => surface.execute(name),
      })),
  );
}

/** With several nodes selected, a layout arranges those alone. `start` ends any running layout. */
export function layoutItems(shell: Shell, start: () => AbortController): MenuItem[][] {
  const { surface, text } = shell;
  const { diagram, editor } = surface;
  const arrange = async (options: LayoutOptions): Promise<void> => {
    const selected = editor.selected.filter(isNode).map(({ id }) => id);
    const nodes = selected.length > 1 ? selected : undefined;
    const cancel = start();
    const run = async (onProgress: (fraction: number) => void): Promise<void> => {
      const { layout } = await loadLayout();
      await layout(diagram, { ...options, nodes, releasePoints: true, signal: cancel.signal, onProgress });
      if (!nodes) surface.execute('zoom-to-fit');
    };
    // The page hears of this edit as it does of the user's others.
    const stop = diagram.subscribe((changeSet) => {
      if (changeSet.origin === 'layout')
        editor.host.acted({ changeSets: [changeSet], selection: false, viewport: false });
    });
    await shell.work(text('layout.busy', 'Laying out'), run, cancel);
    stop();
  };
  return LAYOUTS.map((group) =>
    group.map(([key, english, icon, options]) => ({
      label: text(`layout.${key}`, english),
      icon,
      disabled: editor.settings.readonly || !diagram.nodeBounds,
      run: () => arrange(options),
    })),
  );
}

function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

export function exportItems(shell: Shell, name: string): MenuItem[][] {
  const { surface, text } = shell;
  const busy = text('export.busy', 'Exporting');
  const embed = { embedDefinitions: true };
  const onShrink = (scale: number): void =>
    shell.notify({
      text: text('export.shrunk', 'The PNG was made at a scale of {scale}, the largest that fits.', { scale }),
    });
  const file = (
    extension: string,
    english: string,
    type: string,
    make: () => BlobPart | Promise<BlobPart>,
  ): MenuItem => ({
    label: text(`export.${extension}`, english),
    icon: type.startsWith('image') ? 'image' : 'new',
    run: () => shell.work(busy, async () => download(new Blob([await make()], { type }), `${name}.${extension}`)),
  });
  return [
    [
      file('png', 'PNG image', 'image/png', () => exportPng(surface, { scale: PNG_SCALE, onShrink })),
      file('svg', 'SVG image', 'image/svg+xml', () => exportSvg(surface)),
    ],
    [
      file('xml', 'XML file', 'application/xml', () => new DiagramXmlSerializer(embed).serialize(surface.diagram)),
      file('json', 'JSON file', 'application/json', () =>
        JSON.stringify({ ...surface.diagram.toJSON(), definitions: definitionsOf(surface.diagram, embed) }),
      ),
    ],
    [{ label: text('export.print', 'Print'), icon: 'print', run: () => shell.work(busy, () => printDiagram(surface)) }],
  ];
}
