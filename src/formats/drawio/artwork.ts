// The stencils and pictures that a file names or holds packed. They are gathered first, as that has to wait.
import { globalLibrary } from '../../library/library.js';
import { builtInShape } from '../../library/shapes/built-in.js';
import { DiagramError, messageOf } from '../../records/error.js';
import { describe } from '../../records/json.js';
import { parseXml, parseXmlInSteps, type XmlElement } from '../xml/parse.js';
import type { CellStyle } from './cell-style.js';
import type { Cell, Warn } from './cells.js';
import { clipArtPathOf } from './images.js';
import type { Pace } from './pace.js';
import { isDrawnHere } from './shapes/figures.js';
import { stencilNamesOf } from './shapes/framed-icons.js';
import { readStencil, stencilsIn, type Stencil } from './shapes/stencil.js';
import type { Unpacker } from './unpack.js';

/** The artwork, or nothing if the source does not have it. */
type Answer = string | null | undefined;

/** Where an import gets artwork that a file only names. Each name is asked for once. A failure becomes a warning. */
export interface ArtworkSources {
  /**
   * Given a name such as `mxgraph.aws4.lambda`, returns the XML of that `<shape>`, or of a whole `<shapes>` library
   * that has it. Without an answer, a shape of that name that the page has defined is used.
   */
  stencil?(name: string): Answer | Promise<Answer>;
  /**
   * Given a relative path such as `img/lib/azure2/compute/Function_Apps.svg`, returns the picture as a `data:` URL.
   * It is never given a web address, or a path that leads out of its folder.
   */
  image?(path: string): Answer | Promise<Answer>;
}

/** Hosts make paths of these names. */
const STENCIL_NAME = /^(?!.*\.\.)\w[\w.,()&+'-]{0,199}$/;
/** How many questions the host has open at a time. */
const AT_ONCE = 8;

/** A shape that the page has defined, as from a stencil library, in the form of a stencil. */
function definedStencil(name: string): Stencil | undefined {
  const shape = builtInShape(name) ? undefined : globalLibrary.shapes.get(name);
  if (!shape) return undefined;
  const [width, height] = [shape.width || 1, shape.height || 1];
  const parts = shape
    .layout(width, height)
    .paths.map(({ d, paint }) => ({ fill: 'fill', stroke: 'stroke', ...paint.node, d }));
  return { width, height, isFixed: shape.definition.icon === true, parts };
}

export class Artwork {
  readonly #sources: ArtworkSources;
  readonly #stencils = new Map<string, Stencil | undefined>();
  readonly #images = new Map<string, string | undefined>();
  /** By their text, so that a library is parsed once however many of its shapes are used. */
  readonly #libraries = new Map<string, Promise<[root: XmlElement, shapes: Map<string, XmlElement>]>>();

  constructor(sources: ArtworkSources = {}) {
    this.#sources = sources;
  }

  stencil(name: string): Stencil | undefined {
    return this.#stencils.get(name);
  }

  /** The picture that the host gave for a style's `image`. */
  image(address: string): string | undefined {
    return this.#images.get(address);
  }

  async gather(cells: Iterable<Cell>, unpacker: Unpacker, warn: Warn, pace: Pace): Promise<void> {
    const jobs: (() => Promise<void>)[] = [];
    const ask = <Result>(
      found: Map<string, Result | undefined>,
      name: string,
      id: string,
      load: () => Promise<Result | undefined>,
    ): void => {
      if (found.has(name)) return;
      found.set(name, undefined);
      jobs.push(async () => {
        try {
          found.set(name, await load());
        } catch (error) {
          if (name.startsWith('stencil(') && error instanceof DiagramError && error.code === 'too-large') throw error;
          if (!name.startsWith('stencil('))
            warn('artwork-failed', `${describe(name)} could not be loaded: ${messageOf(error)}`, id);
        }
      });
    };
    const seen = new Set<CellStyle>();
    for (const { style, kind, id } of cells) {
      if (kind !== 'vertex' || seen.has(style)) continue;
      seen.add(style);
      const image = style.get('image');
      if (image && this.#sources.image) ask(this.#images, image, id, () => this.#loadImage(image));
      if (isDrawnHere(style.get('shape'))) continue;
      for (const name of stencilNamesOf(style))
        ask(this.#stencils, name, id, () => this.#loadStencil(name, unpacker, pace));
    }
    const work = async (): Promise<void> => {
      while (jobs.length > 0) await jobs.pop()!().then(() => pace.pause());
    };
    jobs.reverse();
    await pace.wait(Promise.all(Array.from({ length: AT_ONCE }, work)));
  }

  async #loadImage(address: string): Promise<string | undefined> {
    const path = clipArtPathOf(address);
    const answer = path && (await this.#sources.image!(path));
    if (answer && !/^data:image\//i.test(answer)) throw new Error('the answer is not the data: URL of a picture.');
    return answer || undefined;
  }

  async #loadStencil(name: string, unpacker: Unpacker, pace: Pace): Promise<Stencil | undefined> {
    if (name.startsWith('stencil('))
      return readStencil(parseXml(await unpacker.unpack(name.slice(8, -1), 'A stencil')));
    const xml = STENCIL_NAME.test(name) && (await this.#sources.stencil?.(name));
    if (!xml) return definedStencil(name);
    if (!this.#libraries.has(xml))
      this.#libraries.set(
        xml,
        pace.run(parseXmlInSteps(xml)).then((root) => [root, stencilsIn(root)]),
      );
    const [root, library] = await this.#libraries.get(xml)!;
    if (root.name === 'shape') return readStencil(root);
    const shape = library.get(name.toLowerCase()) ?? library.get(name.replace(/.*\./, '').toLowerCase());
    return shape ? readStencil(shape) : definedStencil(name);
  }
}
