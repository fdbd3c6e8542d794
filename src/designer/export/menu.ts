import { diagramToJson, type Page } from '../../core.js';
import { printDiagram } from '../../elements/index.js';
import { DiagramXmlSerializer } from '../../xml.js';
import { commandItems } from '../context-menu.js';
import type { Session } from '../files/session.js';
import type { MenuItem } from '../menu.js';
import type { Shell } from '../shell.js';
import { download, downloadPicture, type PictureFormat } from './pictures.js';

const PNG_SCALE = 2;
const WITH_DEFINITIONS = { embedDefinitions: true };

/** Pictures show the current page. Files, and what is embedded in a picture, hold every page. */
export function exportItems(shell: Shell, session: Session, serializer = new DiagramXmlSerializer()): MenuItem[][] {
  const { surface, text } = shell;
  const { title, pages } = session;
  const pictureName = pages.all.length > 1 ? `${title} – ${pages.titleOf(pages.current)}` : title;
  const named = (): Page[] => pages.all.map((page) => ({ ...page, name: pages.titleOf(page) }));
  const item = (key: string, english: string, icon: string, task: () => unknown): MenuItem => ({
    label: text(`export.${key}`, english),
    icon,
    run: () => shell.work(text('export.busy', 'Exporting'), task),
  });
  const picture = (format: PictureFormat, english: string): MenuItem =>
    item(format, english, 'image', () => downloadPicture(shell, pictureName, format, { scale: PNG_SCALE }));
  const editable = (format: PictureFormat, english: string): MenuItem =>
    item(`editable-${format}`, english, 'image', () =>
      downloadPicture(shell, title, format, { scale: PNG_SCALE, embedded: named() }),
    );
  const file = (extension: string, english: string, type: string, write: () => string | Promise<string>): MenuItem =>
    item(extension, english, 'new', async () => download(new Blob([await write()], { type }), `${title}.${extension}`));
  const preview = async (): Promise<void> =>
    void (await import('./preview.js')).showPreview(shell, pictureName, named());
  return [
    [
      item('preview', 'Preview and options', 'properties', preview),
      picture('png', 'PNG image'),
      picture('svg', 'SVG image'),
    ],
    [editable('png', 'PNG with the diagram inside'), editable('svg', 'SVG with the diagram inside')],
    [
      file('xml', 'XML file', 'application/xml', () => serializer.serialize(session.whole, WITH_DEFINITIONS)),
      file('json', 'JSON file', 'application/json', () =>
        JSON.stringify(diagramToJson(session.whole, WITH_DEFINITIONS)),
      ),
      file('drawio', 'draw.io file', 'application/vnd.jgraph.mxfile', async () =>
        (await import('../../formats/drawio/index.js')).exportDrawio(named()),
      ),
    ],
    [...commandItems(surface, 'copy-mermaid'), item('print', 'Print', 'print', () => printDiagram(surface))],
  ];
}
