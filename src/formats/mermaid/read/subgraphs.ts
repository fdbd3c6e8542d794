import type { Chart, ChartNode, Direction, Text } from './chart.js';
import type { Scanner } from './scanner.js';

interface Open {
  readonly id: string | undefined;
  readonly text: Text;
  readonly start: number;
  readonly members: Set<ChartNode>;
  direction?: Direction;
}

/** The `subgraph … end` blocks of a text. A node belongs to the first block to end that mentions it. */
export class Subgraphs {
  readonly #scanner: Scanner;
  readonly #chart: Chart;
  readonly #open: Open[] = [];
  #count = 0;

  constructor(scanner: Scanner, chart: Chart) {
    this.#scanner = scanner;
    this.#chart = chart;
  }

  get depth(): number {
    return this.#open.length;
  }

  open(id: string | undefined, text: Text, start: number): void {
    this.#chart.checkNesting(this.#open.push({ id, text, start, members: new Set() }));
  }

  mention(node: ChartNode): void {
    this.#open.at(-1)?.members.add(node);
  }

  setDirection(direction: Direction): void {
    this.#open.at(-1)!.direction = direction;
  }

  close(start: number): void {
    const open = this.#open.pop();
    if (!open) throw this.#scanner.error('This "end" has no subgraph to close.', start);
    const group = this.#chart.node(open.id ?? `subGraph${this.#count}`);
    this.#count++;
    Object.assign(group, { shape: 'group', text: open.text, direction: open.direction ?? group.direction });
    const around = new Set(this.#open.map(({ id }) => id));
    for (const node of open.members) {
      if (node.parent === undefined && !around.has(node.id)) this.#chart.nest(node, group.id);
    }
    this.mention(group);
  }

  finish(): void {
    const open = this.#open.at(-1);
    if (open) throw this.#scanner.unclosed('subgraph', '"end"', open.start);
  }
}
