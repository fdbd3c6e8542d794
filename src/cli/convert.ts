// One conversion, from the bytes of a file to the content of another.
import { readPages, type PagesRead } from '../formats/read-pages.js';
import { toSvg } from '../formats/svg/to-svg.js';
import type { FileInput } from '../formats/text/decode.js';
import { DiagramXmlSerializer } from '../formats/xml/serializer.js';
import { joinPages, type Page } from '../model/pages.js';
import { codeOf } from '../records/error.js';
import { Failure } from './failure.js';
import type { Conversion } from './options.js';
import { toPng } from './png.js';

export type Warn = (message: string) => void;

const loadDrawio = () => import('../formats/drawio/index.js');
const loadMermaid = () => import('../formats/mermaid/index.js');

const withId = ({ id, message }: { id?: string; message: string }): string =>
  id === undefined || message.includes(`"${id}"`) ? message : `${message} (at "${id}")`;

export async function read(content: FileInput, name: string): Promise<PagesRead> {
  try {
    return await readPages(content);
  } catch (error) {
    // The name says what was meant, and that reader says best what is wrong.
    if (codeOf(error) === 'wrong-format' && /\.(mmd|mermaid|md)$/i.test(name))
      await (await loadMermaid()).importMermaid(content);
    throw error;
  }
}

function choosePage(pages: readonly Page[], wanted: string, file: string): Page {
  const page =
    (/^\d+$/.test(wanted) && pages[Number(wanted) - 1]) ||
    (pages.find(({ name }) => name === wanted) ?? pages.find(({ id }) => id === wanted));
  if (page) return page;
  const list = pages.slice(0, 20).map(({ name }, index) => `${index + 1}${name && ` "${name}"`}`);
  throw new Failure(`${file}: There is no page "${wanted}". It has ${list.join(', ')}${pages.length > 20 ? '…' : '.'}`);
}

async function write(pages: Page[], conversion: Conversion, warn: Warn): Promise<string | Uint8Array> {
  const { format, picture, scale } = conversion;
  const [{ diagram, name }] = pages;
  const svg = (): string => `${toSvg(diagram, { ...picture, title: name || undefined })}\n`;
  switch (format) {
    case 'xml':
      return new DiagramXmlSerializer().serialize(joinPages(pages));
    case 'json':
      return `${JSON.stringify(joinPages(pages), null, 2)}\n`;
    case 'drawio':
      return (await loadDrawio()).exportDrawio(pages);
    case 'svg':
      return svg();
    case 'png':
      return toPng(svg(), scale, warn);
    case 'drawio.svg':
      return (await loadDrawio()).embedDrawioInSvg(svg(), pages);
    case 'drawio.png':
      return (await loadDrawio()).embedDrawioInPng(toPng(svg(), scale, warn), pages);
    case 'mmd':
    case 'md': {
      const { text, warnings } = (await loadMermaid()).toMermaid(diagram);
      warnings.map(withId).forEach(warn);
      return format === 'md' ? `\`\`\`mermaid\n${text}\`\`\`\n` : text;
    }
  }
}

export async function convert(file: PagesRead, conversion: Conversion, warn: Warn): Promise<string | Uint8Array> {
  const { input, page, format, layout: arrangement } = conversion;
  let pages = page === undefined ? file.pages : [choosePage(file.pages, page, input)];
  if (pages.length > 1 && ['svg', 'png', 'mmd', 'md'].includes(format)) {
    warn(`Only the first of ${pages.length} pages is written. Choose another with --page.`);
    pages = [pages[0]];
  }
  const chosen = new Set(pages);
  for (const warning of file.warnings) {
    if (chosen.has(file.pages[warning.page]))
      warn((pages.length > 1 ? `Page ${warning.page + 1}: ` : '') + withId(warning));
  }
  if (arrangement) {
    const { layout } = await import('../layout/index.js');
    for (const { diagram } of pages) await layout(diagram, { ...arrangement, releasePoints: true, undoable: false });
  }
  return write(pages, conversion, warn);
}
