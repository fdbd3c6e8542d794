import type { Point } from '../core.js';
import type { CommandInfo, DiagramSurfaceElement } from '../elements/index.js';
import { centreOf, isTyping, visibleArea } from './controls.js';
import { openMenu, type MenuItem } from './menu.js';
import type { Shell } from './shell.js';

const FOR_SELECTION = [
  'cut copy paste duplicate',
  'copy-style paste-style',
  'edit-label edit-data open-link reset-route',
  'add-lane collapse expand',
  'bring-to-front bring-forward send-backward send-to-back',
  'group ungroup lock unlock',
];
const FOR_DIAGRAM = ['undo redo', 'paste select-all copy-mermaid', 'find command-palette zoom-to-fit'];

export function itemFor(surface: DiagramSurfaceElement, { name, label, icon, keys }: CommandInfo): MenuItem {
  return { label, icon: icon ?? name, key: keys[0], run: () => surface.execute(name) };
}

/** Those of the named commands that would run now. */
export function commandItems(surface: DiagramSurfaceElement, names: string): MenuItem[] {
  const commands = new Map(surface.listCommands().map((command) => [command.name, command]));
  return names.split(' ').flatMap((name) => {
    const command = commands.get(name);
    return command?.enabled ? itemFor(surface, command) : [];
  });
}

/** The commands that apply to the selection, or to the diagram when there is none, and the extensions' entries. */
export function contextItems({ surface }: Shell, point?: Point): MenuItem[][] {
  const groups = surface.selection.length > 0 ? FOR_SELECTION : FOR_DIAGRAM;
  return [
    ...groups.map((names) => commandItems(surface, names)),
    surface.menuEntries(point),
    commandItems(surface, 'delete'),
  ];
}

export function listenForContextMenu(shell: Shell): void {
  const { surface } = shell;
  surface.addEventListener('contextmenu', (event) => {
    const path = event.composedPath() as Element[];
    const hasOwnMenu = ({ localName, slot }: Element): boolean =>
      localName === 'a' || localName === 'dialog' || slot === 'overlay';
    if (event.defaultPrevented || isTyping(event) || path.slice(0, path.indexOf(surface)).some(hasOwnMenu)) return;
    event.preventDefault();
    const byPointer = event.button === 2 || event.ctrlKey || /touch|pen/.test((event as PointerEvent).pointerType);
    const point = byPointer ? surface.toDiagram({ x: event.clientX, y: event.clientY }) : undefined;
    if (point) surface.selectAt(point);
    const place = surface.toClient(point ?? centreOf(surface.boundsOf(surface.selection) ?? visibleArea(surface)));
    openMenu(
      shell,
      { label: shell.text('menu.context', 'Commands'), groups: contextItems(shell, point) },
      place,
      !byPointer,
    );
  });
}
