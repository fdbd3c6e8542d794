import { Chart, type ChartNode } from './chart.js';
import { addNote, attachNote } from './notes.js';
import type { Scanner } from './scanner.js';
import { Statements } from './statements.js';

const ID = /(?!")(?:[^\s:{}%-]|%(?!%)|-(?=\w))+/y;
const KINDS: Record<string, string> = { fork: 'fork', join: 'fork', choice: 'choice' };

/** The inside of a composite state. */
interface Block {
  readonly state: ChartNode;
  readonly start: number;
  /** What new states go into: the state itself, or the current one of its concurrent regions. */
  group: ChartNode;
  members: ChartNode[];
}

class StateReader {
  readonly #scanner: Scanner;
  readonly #chart: Chart;
  readonly #statements: Statements;
  readonly #blocks: Block[] = [];
  readonly #notes: [note: ChartNode, about: ChartNode, left: boolean][] = [];
  /** The `[*]` marks, by the id that Mermaid gives them. */
  readonly #marks = new Map<string, ChartNode>();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#chart = new Chart(scanner, 'rounded');
    this.#statements = new Statements(scanner, this.#chart);
  }

  read(): Chart {
    while (this.#statements.next()) this.#statement();
    const open = this.#blocks.at(-1);
    if (open) throw this.#scanner.unclosed('state', '"}"', open.start);
    for (const [note, about, left] of this.#notes) attachNote(this.#chart, note, about, left);
    return this.#statements.finish();
  }

  #statement(): void {
    const scanner = this.#scanner;
    const statements = this.#statements;
    const block = this.#blocks.at(-1);
    const direction = statements.direction();
    if (direction) (block?.group ?? this.#chart).direction = direction;
    else if (scanner.take(/#.*|hide empty description|scale[ \t]+\d+[ \t]+width/iy)) return;
    else if (block && scanner.take('}')) this.#blocks.pop();
    else if (block && scanner.take(/--+(?![->])/y)) this.#nextRegion(block);
    else if (scanner.take(/state[ \t]+(?![\s:]|-->)/iy)) this.#declaration();
    else if (scanner.take(/note[ \t]+(?=left of|right of|")/iy)) this.#note();
    else if (!statements.styling() && !statements.classes() && !statements.click()) this.#transition();
  }

  /** A state belongs to the last composite state that mentions it. */
  #mention(state: ChartNode): ChartNode {
    const block = this.#blocks.at(-1);
    if (block) this.#chart.nest(state, block.group.id);
    block?.members.push(state);
    return state;
  }

  #state(mark: 'start' | 'end'): ChartNode {
    const scanner = this.#scanner.skipSpaces();
    let state: ChartNode;
    if (scanner.take('[*]')) {
      const id = `${this.#blocks.at(-1)?.group.id ?? 'root'}_${mark}`;
      state = this.#marks.get(id) ?? this.#chart.unnamed(id, mark === 'start' ? 'sm-circ' : 'fr-circ');
      this.#marks.set(id, state);
    } else state = this.#chart.node(scanner.expect(ID, 'a state'));
    this.#statements.classSuffix(state);
    return this.#mention(state);
  }

  #description(): string | undefined {
    return this.#scanner.take(/[ \t]*:/y) && this.#scanner.restOfLine().replace(/(?<![#&]\w{1,10});$/, '');
  }

  /** A second description goes on a line below the first. */
  #describe(state: ChartNode, source: string | undefined): void {
    if (source) state.text = { source: state.text ? `${state.text.source}\n${source}` : source, markdown: true };
  }

  #transition(): void {
    const from = this.#state('start');
    if (!this.#scanner.take(/[ \t]*-->/y)) return this.#describe(from, this.#description());
    const to = this.#state('end');
    const text = { source: this.#description() ?? '', markdown: true };
    this.#chart.link({ from: from.id, to: to.id, endArrow: 'filled', text });
  }

  #declaration(): void {
    const scanner = this.#scanner;
    const description = scanner.quoted();
    if (description !== undefined) scanner.expect(/as\b/iy, '"as" and an id');
    const id = scanner.expect(/(?:[^\n:{}<[%]|%(?!%)|<(?!<)|\[(?!\[))+/y, 'a state').trim();
    if (!id) scanner.expected('a state');
    const state = this.#mention(this.#chart.node(id));
    this.#describe(state, description);
    const kind = scanner.match(/(?:<<|\[\[)(\w+)(?:>>|\]\])/y)?.[1].toLowerCase();
    if (kind && Object.hasOwn(KINDS, kind) && state.shape !== 'group') state.shape = KINDS[kind];
    this.#statements.classSuffix(state);
    this.#describe(state, this.#description());
    if (!scanner.take(/\s*\{/y)) return;
    state.shape = 'group';
    this.#chart.checkNesting(this.#blocks.push({ state, start: scanner.offset - 1, group: state, members: [] }));
  }

  #nextRegion(block: Block): void {
    const { state } = block;
    const addRegion = (): ChartNode =>
      Object.assign(this.#chart.unnamed(`${state.id}-region`, 'region'), { parent: state.id });
    if (block.group === state) {
      const first = addRegion();
      for (const member of block.members) if (member.parent === state.id) member.parent = first.id;
    }
    block.group = addRegion();
  }

  #note(): void {
    const scanner = this.#scanner;
    const start = scanner.offset;
    const floating = scanner.quoted();
    if (floating !== undefined) {
      scanner.restOfLine();
      this.#mention(addNote(this.#chart, floating));
      return;
    }
    const left = /left/i.test(scanner.take(/\w+ of/iy)!);
    const about = this.#state('start');
    let source = this.#description();
    if (source === undefined) {
      const from = scanner.offset;
      const end = scanner.match(/^[ \t]*end note\b/gim);
      if (!end) throw scanner.unclosed('note', '"end note"', start);
      source = scanner.text.slice(from, end.index);
    }
    this.#notes.push([addNote(this.#chart, source, about.id), about, left]);
  }
}

export function readStateDiagram(scanner: Scanner): Chart {
  return new StateReader(scanner).read();
}
