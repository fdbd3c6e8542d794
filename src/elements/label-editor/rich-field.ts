import type { Format } from '../../library/text/spans.js';
import { isBackward, selectIn, selectionIn, showText, stretchOf, type Stretch } from './field-dom.js';
import {
  difference,
  fromMarks,
  inFormat,
  marksOf,
  reformatted,
  replaced,
  sharedFormat,
  typingFormat,
  withFormat,
  type MarkedText,
} from './marked-text.js';
import { readHtml } from './pasted-html.js';

export type Toggle = 'bold' | 'italic' | 'underline' | 'strike' | 'code';

interface FieldOptions {
  /** False takes pasted text plain, and no commands to format. */
  readonly formats: boolean;
  /** What the label's own style switches on, which a mark has to switch off. */
  readonly base: Format;
  /** The text or its marks have changed. */
  changed(): void;
  /** The selection, or the format that typing would take, has changed. */
  moved(): void;
}

interface Snapshot {
  readonly marked: MarkedText;
  readonly selection: Stretch;
}

const TOGGLES: Readonly<Record<string, Toggle>> = {
  formatBold: 'bold',
  formatItalic: 'italic',
  formatUnderline: 'underline',
  formatStrikeThrough: 'strike',
};

/**
 * A field for text with marks. The browser does the typing, so that input methods and spelling work; what it makes is
 * read back as plain text. Everything else is done here, as browsers differ in the elements that they would leave.
 */
export class RichField {
  readonly element = document.createElement('div');
  readonly #options: FieldOptions;
  readonly #undoSteps: Snapshot[] = [];
  readonly #redoSteps: Snapshot[] = [];
  #marked: MarkedText;
  #selection: Stretch;
  /** A format that was chosen with nothing selected, for what is typed at that place next. */
  #pending: Format | undefined;
  /** The state before the running composition, against which each of its stages is read. */
  #composing: (Snapshot & { format: Format | undefined }) | undefined;
  /** Where the caret was left by typing. More typing there joins the same undo step. */
  #typedTo = -1;

  constructor(marked: MarkedText, options: FieldOptions, signal: AbortSignal) {
    const { element } = this;
    this.#options = options;
    this.#marked = marked;
    this.#selection = [0, marked.text.length];
    Object.assign(element, { contentEditable: 'true', role: 'textbox', ariaMultiLine: 'true', dir: 'auto' });
    // Pages know the label editor as a text area.
    Object.defineProperty(element, 'value', {
      get: () => this.#marked.text,
      set: (text: string) => this.replace([0, this.#marked.text.length], fromMarks(text, [])),
    });
    showText(element, marked);
    element.addEventListener('beforeinput', (event) => this.#beforeInput(event));
    element.addEventListener('input', () => this.#read());
    element.addEventListener('paste', (event) => this.#paste(event));
    element.addEventListener('compositionstart', () => {
      this.#composing = { selection: this.selection, marked: this.#marked, format: this.#pending };
      this.#remember();
    });
    element.addEventListener('compositionend', () => {
      this.#read();
      this.#composing = undefined;
      this.#tidy();
    });
    document.addEventListener('selectionchange', () => (void this.selection, options.moved()), { signal });
  }

  get marked(): MarkedText {
    return this.#marked;
  }

  /** The last one that was within the field, while the focus is elsewhere. */
  get selection(): Stretch {
    const now = this.#composing || !this.element.matches(':focus') ? undefined : selectionIn(this.element);
    if (now && String(now) !== String(this.#selection)) [this.#selection, this.#pending] = [now, undefined];
    return this.#selection;
  }

  /** What the selection has in common, or what typing would take. */
  get format(): Format {
    const [from, to] = this.selection;
    return from < to ? sharedFormat(this.#marked, from, to) : (this.#pending ?? typingFormat(this.#marked, from, to));
  }

  focus(selection = this.#selection): void {
    this.element.focus({ preventScroll: true });
    selectIn(this.element, (this.#selection = selection));
  }

  isOn(key: Toggle): boolean {
    return this.format[key] ?? this.#options.base[key] ?? false;
  }

  toggle(key: Toggle): void {
    const on = !this.isOn(key);
    this.setFormat({ [key]: on === Boolean(this.#options.base[key]) ? undefined : on });
  }

  /** Formats the selection, or what is typed next. A property that is undefined is taken away. */
  setFormat(changes: Format): void {
    if (!this.#options.formats || this.#composing) return;
    const [from, to] = this.selection;
    if (from === to) this.#pending = withFormat(this.format, changes);
    else {
      this.#remember();
      this.#show({ marked: reformatted(this.#marked, from, to, changes), selection: [from, to] });
    }
    this.#options.moved();
  }

  /** Links the selection, or the link that the caret is in. With neither, the address itself is put in. */
  setLink(link: string | undefined): void {
    let [from, to] = this.selection;
    const { formats } = this.#marked;
    const around = from === to ? this.format.link : undefined;
    while (around && formats[from - 1]?.link === around) from--;
    while (around && formats[to]?.link === around) to++;
    if (from < to) {
      this.focus([from, to]);
      this.setFormat({ link });
    } else if (link) this.replace([from, to], inFormat(link.replace(/^mailto:/, ''), { ...this.format, link }));
  }

  /** Plain text takes the format of its place. */
  replace([from, to]: Stretch, part: MarkedText | string): void {
    const marked =
      typeof part === 'string' ? inFormat(part, this.#pending ?? typingFormat(this.#marked, from, to)) : part;
    const caret = from + marked.text.length;
    this.#remember();
    this.#show({ marked: replaced(this.#marked, from, to, marked), selection: [caret, caret] });
  }

  undo(): void {
    this.#reverse(this.#undoSteps, this.#redoSteps);
  }

  redo(): void {
    this.#reverse(this.#redoSteps, this.#undoSteps);
  }

  #reverse(steps: Snapshot[], opposite: Snapshot[]): void {
    const step = steps.pop();
    if (!step) return;
    opposite.push({ marked: this.#marked, selection: this.selection });
    this.#typedTo = -1;
    this.#show(step);
  }

  #remember(): void {
    this.#undoSteps.push({ marked: this.#marked, selection: this.#selection });
    this.#redoSteps.length = 0;
    this.#typedTo = -1;
  }

  #show({ marked, selection }: Snapshot): void {
    [this.#marked, this.#selection, this.#pending] = [marked, selection, undefined];
    const [from, to] = selection;
    const backward = from < to && isBackward(this.element);
    showText(this.element, marked);
    if (this.element.matches(':focus')) selectIn(this.element, backward ? [to, from] : selection);
    this.#options.changed();
  }

  #beforeInput(event: InputEvent): void {
    const { inputType } = event;
    const { selection } = this;
    if (!event.cancelable || this.#composing) return;
    const target = stretchOf(this.element, event.getTargetRanges()[0]) ?? selection;
    if (/^insert(Text|ReplacementText|CompositionText)$/.test(inputType)) {
      // Browsers make elements of line ends, and leave one behind when they replace a last line.
      if (!/[\r\n]/.test((event.data ?? '') + this.#marked.text.slice(...selection))) return;
      this.replace(selection, event.data?.replace(/\r\n?/g, '\n') ?? '');
    } else if (inputType.startsWith('delete')) {
      if (target[0] === target[1]) return;
      this.replace(target, '');
    } else if (/^insert(Paragraph|LineBreak)$/.test(inputType)) this.replace(selection, '\n');
    else if (inputType.startsWith('insertFrom')) this.#insert(target, event.dataTransfer, event.data);
    else if (inputType === 'historyUndo') this.undo();
    else if (inputType === 'historyRedo') this.redo();
    else if (TOGGLES[inputType]) this.toggle(TOGGLES[inputType]);
    event.preventDefault();
  }

  #paste(event: ClipboardEvent): void {
    event.preventDefault();
    this.#insert(this.selection, event.clipboardData);
  }

  #insert(place: Stretch, transfer: DataTransfer | null, data?: string | null): void {
    const html = this.#options.formats && transfer?.getData('text/html');
    const marked = html ? readHtml(html) : undefined;
    const part = marked?.text ? marked : (transfer?.getData('text/plain') ?? data ?? '').replace(/\r\n?/g, '\n');
    if (part) this.replace(place, part);
  }

  /** Takes over what the browser has typed. */
  #read(): void {
    const text = this.element.textContent;
    const {
      marked,
      selection,
      format = this.#pending,
    } = this.#composing ?? { marked: this.#marked, selection: this.#selection };
    const now = selectionIn(this.element) ?? [text.length, text.length];
    if (text === this.#marked.text && (this.#composing || selection[0] === selection[1])) return;
    const [from, to, typed] = difference(marked.text, text, selection[0], now[1]);
    if (!this.#composing && (from !== this.#typedTo || typed === ' ')) this.#remember();
    this.#marked = replaced(marked, from, to, inFormat(typed, format ?? typingFormat(marked, from, to)));
    [this.#selection, this.#typedTo, this.#pending] = [now, now[1], undefined];
    // Touching the elements would end a composition.
    if (!this.#composing) this.#tidy();
    this.#options.changed();
  }

  /** Puts the elements right after typing. Plain text needs nothing, and is left to the spelling checker. */
  #tidy(): void {
    const { element } = this;
    if (!element.firstElementChild && !/(^|\n)$/.test(this.#marked.text) && marksOf(this.#marked).length === 0) return;
    showText(element, this.#marked);
    if (element.matches(':focus')) selectIn(element, this.#selection);
  }
}
