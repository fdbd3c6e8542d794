import { Chart, type ChartLink, type ChartNode } from './chart.js';
import { readBrackets, readLink, readProperties, readText } from './flow-text.js';
import type { Scanner } from './scanner.js';
import { directionOf, Statements } from './statements.js';
import { Subgraphs } from './subgraphs.js';

/** Besides letters of any script, an id may hold most punctuation, and dashes and colons that start nothing else. */
const ID_PART = String.raw`(?:[\w!#$&'*+.\`?\\/,]|[^\0-\x7f\s]|%(?!%)|-(?![->.])|:(?!::))`;
const ID = new RegExp(`${ID_PART}(?:${ID_PART}|")*`, 'y');
const END = new RegExp(`end(?!${ID_PART})`, 'y');

class FlowchartReader {
  readonly #scanner: Scanner;
  readonly #chart: Chart;
  readonly #statements: Statements;
  readonly #subgraphs: Subgraphs;
  readonly #namedLinks = new Map<string, ChartLink>();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#chart = new Chart(scanner, 'rect');
    this.#statements = new Statements(scanner, this.#chart);
    this.#subgraphs = new Subgraphs(scanner, this.#chart);
  }

  read(): Chart {
    const direction = this.#scanner.skipSpaces().take(/(?:T[BD]|B[TR]|LR|RL|v)\b|[<>^]/iy);
    if (direction) this.#chart.direction = directionOf(direction);
    else this.#statements.end('a direction: TB, TD, BT, LR or RL');
    while (this.#statements.next()) this.#statement();
    this.#subgraphs.finish();
    return this.#statements.finish();
  }

  #statement(): void {
    const scanner = this.#scanner;
    const statements = this.#statements;
    const start = scanner.offset;
    const direction = statements.direction();
    if (direction) {
      // Outside a subgraph, Mermaid pays it no heed.
      if (this.#subgraphs.depth > 0) this.#subgraphs.setDirection(direction);
    } else if (scanner.take(END)) this.#subgraphs.close(start);
    else if (scanner.take(/subgraph(?![^\s;"])/y)) this.#subgraph(start);
    else if (scanner.take(/linkStyle[ \t]/y)) this.#linkStyle();
    else if (!statements.styling(this.#declare) && !statements.classes() && !statements.click()) this.#chain();
  }

  readonly #declare = (id: string): string => {
    if (id.includes(',') && !this.#chart.nodes.has(id)) {
      this.#scanner.warn('style-list', 'As in Mermaid, "style a,b" makes a node named "a,b". Use a class instead.', id);
    }
    if (!this.#namedLinks.has(id)) this.#chart.node(id);
    return id;
  };

  #subgraph(start: number): void {
    const scanner = this.#scanner.skipSpaces();
    const name = scanner.peek(/[\n;]/y) ? { source: '' } : readText(scanner, /(?:#\w+;|[^\n;["%]|%(?!%))+/y);
    const title = readBrackets(scanner)?.text;
    // A title of several words is no id.
    const id = name.source && (title || !/\s/.test(name.source)) ? name.source : undefined;
    this.#subgraphs.open(id, title ?? name, start);
    if (id) this.#statements.classSuffix(this.#chart.node(id));
    this.#statements.end();
  }

  #linkStyle(): void {
    const scanner = this.#scanner.skipSpaces();
    const start = scanner.offset;
    const { links, linkDefaults } = this.#chart;
    const numbers = scanner.expect(/default|\d+(?:[ \t]*,[ \t]*\d+)*/y, 'the number of a link').split(',');
    const curve = scanner.match(/[ \t]+interpolate[ \t]+(\w+)/y)?.[1];
    const style = this.#statements.css();
    for (const number of numbers) {
      const link = number === 'default' ? linkDefaults : links[Number(number)];
      if (!link) {
        const message = `There is no link ${Number(number)}: they count from 0, and ${links.length} came before this line.`;
        throw scanner.error(message, start);
      }
      link.style = { ...link.style, ...style };
      link.curve = curve ?? link.curve;
    }
  }

  /** Nodes with links between them, such as `a & b --> c --> d`. */
  #chain(): void {
    const scanner = this.#scanner;
    let sources = this.#nodes();
    for (let look; (look = readLink(scanner));) {
      const after = scanner.offset;
      if (!scanner.skipLines().peek(ID) || scanner.peek(END)) {
        if (scanner.text.slice(after, scanner.offset).includes('\n')) scanner.offset = after;
        if (!scanner.peek(END)) scanner.expected('a node after the link');
      }
      const targets = this.#nodes();
      for (const [row, from] of sources.entries()) {
        for (const [column, to] of targets.entries()) {
          // Of several links, Mermaid gives the id to the one between the two nodes next to it.
          const named = row === sources.length - 1 && column === 0 && !this.#namedLinks.has(look.id!);
          const link = this.#chart.link({ ...look, id: named ? look.id : undefined, from, to });
          if (link.id) this.#namedLinks.set(link.id, link);
        }
      }
      sources = targets;
    }
    this.#statements.end('a link such as -->, or the end of the line');
  }

  #nodes(): string[] {
    const ids: string[] = [];
    do ids.push(...this.#node());
    while (this.#scanner.take(/[ \t]*&\s*/y));
    return ids;
  }

  /** Gives no id where the statement turns out to be about a named link. */
  #node(): string[] {
    const scanner = this.#scanner;
    if (scanner.peek(END)) throw scanner.error('"end" closes a subgraph, so it cannot be an id. Write "End".');
    const id = scanner.expect(ID, 'a node');
    const link = this.#namedLinks.get(id);
    if (link) {
      link.curve = readProperties(scanner)?.get('curve') ?? link.curve;
      return [];
    }
    const node = this.#chart.node(id);
    this.#subgraphs.mention(node);
    this.#statements.classSuffix(node);
    scanner.take(/[ \t]+(?=[[({])/y);
    const brackets = readBrackets(scanner);
    if (brackets && node.shape !== 'group') Object.assign(node, brackets);
    while (this.#statements.classSuffix(node) || this.#properties(node));
    return [id];
  }

  #properties(node: ChartNode): boolean {
    const properties = readProperties(this.#scanner);
    if (!properties) return false;
    const { shape, label, labelType = 'markdown', icon, img, view } = Object.fromEntries(properties);
    if (view && node.shape === 'group') node.collapsed = view === 'collapsed';
    if (node.shape === 'group') return true;
    if (shape) node.shape = /^(group|region|entity|class)$/.test(shape) ? `"${shape}"` : shape;
    if (label) node.text = { source: label.replace(/^`([^]*)`$/, '$1'), markdown: labelType === 'markdown' };
    if (icon) this.#scanner.warn('icon', 'Icons are left out.', node.id);
    if (img) {
      node.shape = 'image';
      node.style = { ...node.style, image: img };
      node.text ??= { source: '' };
    }
    return true;
  }
}

export function readFlowchart(scanner: Scanner): Chart {
  return new FlowchartReader(scanner).read();
}
