import { lineTypeOf } from '../../drawing/connection-drawing.js';
import type { Editor } from '../../editor/editor.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import type { Lender, Loan } from '../../render/likeness/lender.js';
import type { ItemLayer } from './item-layer.js';

/** What the lender needs of a stage. */
interface LendingStage {
  readonly world: HTMLElement;
  readonly items: ItemLayer;
  pageScale(): number;
  requestFrame(): void;
}

const isContent = (node: Node): boolean =>
  node instanceof Element
    ? !/^(template|script|style)$/.test(node.localName)
    : node instanceof Text && /\S/.test(node.data);

/** Gives items elements for a while, wherever they are, for exports and the canvas to read. */
export class ItemLender implements Lender {
  readonly #editor: Editor;
  readonly #stage: LendingStage;
  readonly #authored: { readonly elements: ReadonlyMap<string, Element> };
  readonly #loans = new Set<readonly string[]>();

  constructor(editor: Editor, stage: LendingStage, authored: { readonly elements: ReadonlyMap<string, Element> }) {
    this.#editor = editor;
    this.#stage = stage;
    this.#authored = authored;
  }

  /** The items that have to keep their elements for now. */
  get ids(): string[] {
    return [...this.#loans].flat();
  }

  hasHtml(item: ItemRecord): boolean {
    const { library } = this.#editor.diagram;
    if (!isNode(item)) {
      const { template, caption } = lineTypeOf(item, library);
      return Boolean(template ?? caption);
    }
    const type = item.type === null ? undefined : library.nodeTypes.get(item.type);
    if (type?.template ?? type?.content) return true;
    const element = this.#authored.elements.get(item.id);
    return element?.firstChild ? [...element.childNodes].some(isContent) : false;
  }

  lend(records: readonly ItemRecord[]): Loan {
    const { diagram } = this.#editor;
    const stage = this.#stage;
    const ids = records.map(({ id }) => id);
    const made = ids.filter((id) => !stage.items.elementOf(id));
    let open = true;
    this.#loans.add(ids);
    return {
      world: stage.world,
      views: () =>
        stage.items.showPlainly(
          open && diagram === this.#editor.diagram ? ids.flatMap((id) => diagram.get(id) ?? []) : [],
        ),
      pageScale: () => stage.pageScale(),
      giveBack: () => {
        open = false;
        this.#loans.delete(ids);
        const lent = new Set(this.ids);
        stage.items.hide(made.filter((id) => !lent.has(id)));
        stage.requestFrame();
      },
    };
  }
}
