// Reads entity-relationship diagrams.
import type { JsonObject } from '../../../records/records.js';
import { Chart, type ChartNode } from './chart.js';
import { withGenerics } from './generics.js';
import { decodeEntities } from './label.js';
import type { Scanner } from './scanner.js';
import { Statements } from './statements.js';
import { Subgraphs } from './subgraphs.js';

const NAME = /(?:[\w*.-]|[^\0-\x7f\s])+/y;
const CARDINALITIES: [RegExp, arrowhead: string][] = [
  [/\|o|o\||(?:one or zero|zero or one)\b/iy, 'zero-or-one'],
  [/\}\||\|\{|one or (?:more|many)\b|many\(1\)|1\+/iy, 'one-or-many'],
  [/\}o|o\{|zero or (?:more|many)\b|many\(0\)|many\b|0\+/iy, 'zero-or-many'],
  [/\|\||(?:only )?one\b|1(?=[\s.-])/iy, 'one-only'],
  [/u(?=[.|-])/iy, 'diamond'],
];
const LINE = /[.-]{2}|(?:optionally )?to\b/iy;
/** A type or a name, in which parentheses and tildes may enclose spaces. */
const WORD = /(?:\([^()\n"]*\)|~[^~\n"]*~|[^\s"{}`])+/y;
const KEYS = /[PFU]K(?:\s*,\s*[PFU]K)*(?![^\s"}])/iy;

class EntityReader {
  readonly #scanner: Scanner;
  readonly #chart: Chart;
  readonly #statements: Statements;
  readonly #subgraphs: Subgraphs;
  readonly #rows = new Map<ChartNode, Map<string, JsonObject>>();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#chart = new Chart(scanner, 'entity');
    this.#statements = new Statements(scanner, this.#chart);
    this.#subgraphs = new Subgraphs(scanner, this.#chart);
  }

  read(): Chart {
    while (this.#statements.next()) this.#statement();
    this.#subgraphs.finish();
    for (const node of this.#chart.nodes.values()) {
      if (node.shape === 'entity') node.data = { rows: [...(this.#rows.get(node)?.values() ?? [])] };
    }
    return this.#statements.finish();
  }

  #statement(): void {
    const scanner = this.#scanner;
    const statements = this.#statements;
    const start = scanner.offset;
    const direction = statements.direction();
    if (direction && this.#subgraphs.depth > 0) this.#subgraphs.setDirection(direction);
    else if (direction) this.#chart.direction = direction;
    else if (scanner.take(/subgraph[ \t]+(?=[^\s{|}])/y)) {
      const id = this.#name('the name of a subgraph');
      this.#subgraphs.open(id, { source: this.#alias() ?? id }, start);
    } else if (this.#subgraphs.depth > 0 && scanner.take(/end(?!\S)/y)) this.#subgraphs.close(start);
    else if (scanner.peek(/\w+\s*\{/y) || (!statements.styling() && !statements.classes()))
      this.#entityOrRelationship();
  }

  #name(what: string): string {
    return this.#scanner.skipSpaces().quoted() || this.#scanner.expect(NAME, what);
  }

  #alias(): string | undefined {
    const scanner = this.#scanner;
    if (!scanner.take(/[ \t]*\[[ \t]*/y)) return undefined;
    const alias = scanner.quoted() ?? scanner.take(/[^\]\n]*/y)!;
    scanner.expect(']', '"]"');
    return alias;
  }

  #entity(): ChartNode {
    const entity = this.#chart.node(this.#name('an entity'));
    const alias = this.#alias();
    if (alias) entity.text = { source: alias, markdown: true };
    this.#subgraphs.mention(entity);
    this.#statements.classSuffix(entity);
    return entity;
  }

  #cardinality(): string | undefined {
    const scanner = this.#scanner.skipSpaces();
    return CARDINALITIES.find(([pattern]) => scanner.take(pattern))?.[1];
  }

  #entityOrRelationship(): void {
    const scanner = this.#scanner;
    const from = this.#entity();
    if (scanner.take(/\s*\{/y)) return this.#attributes(from);
    const startArrow = this.#cardinality();
    if (!startArrow) {
      if (scanner.peek(LINE)?.[0].match(/[.-]/)) scanner.expected('a cardinality such as || or }o');
      return;
    }
    const line = scanner.expect(LINE, '-- or ..');
    const endArrow = this.#cardinality() ?? scanner.expected('a cardinality such as || or o{');
    const to = this.#entity();
    scanner.expect(':', '":" and a label');
    const source = scanner.skipSpaces().quoted() ?? scanner.expect(NAME, 'a label');
    const stroke = /^(--|to)$/i.test(line) ? undefined : 'dotted';
    this.#chart.link({ from: from.id, to: to.id, startArrow, endArrow, stroke, text: { source, markdown: true } });
  }

  #word(what: string): string {
    const scanner = this.#scanner.skipSpaces();
    return decodeEntities(scanner.match(/`([^`]*)`/y)?.[1] ?? withGenerics(scanner.expect(WORD, what)));
  }

  #attributes(entity: ChartNode): void {
    const scanner = this.#scanner;
    const start = scanner.offset - 1;
    const rows = this.#rows.get(entity) ?? new Map<string, JsonObject>();
    this.#rows.set(entity, rows);
    for (;;) {
      while (scanner.take(/\s+|%%.*/y));
      if (scanner.take('}')) return;
      if (scanner.done) throw scanner.unclosed('entity', '"}"', start);
      const type = this.#word('the type of an attribute, or "}"');
      // Mermaid reads on over the end of a line.
      if (scanner.peek(/\s*[^\s}]/y)) scanner.skipLines();
      const name = this.#word('the name of an attribute, after its type');
      const keys = scanner.take(/\s+(?=[PFU]K\b)/iy) && scanner.take(KEYS);
      const comment = scanner.take(/\s*(?=")/y) === undefined ? undefined : scanner.quoted();
      let id = name || 'row';
      while (rows.has(id)) id = `${id}-${rows.size + 1}`;
      const key = keys?.toUpperCase().match(/\w+/g)!.join(', ');
      rows.set(id, { id, name, type, ...(key && { key }), ...(comment && { comment: decodeEntities(comment) }) });
    }
  }
}

export function readEntityDiagram(scanner: Scanner): Chart {
  return new EntityReader(scanner).read();
}
