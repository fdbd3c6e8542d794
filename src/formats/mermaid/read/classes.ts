// Reads class diagrams.
import { Chart, type ChartNode } from './chart.js';
import { withGenerics } from './generics.js';
import { decodeEntities } from './label.js';
import { addNote, attachNote } from './notes.js';
import type { Scanner } from './scanner.js';
import { Statements } from './statements.js';

/** Mermaid joins the words of a name. An `o` before a line is an arrowhead. */
const NAME_PART = /[ \t]*(?!o[ \t]*(?:--|\.\.))((?:\w|[^\0-\x7f\s]|-(?!-)|\.(?!\.))+)|[ \t]*`([^`]+)`/y;
const RELATION = /(<\||\|>|[<>*o]|\(\))?[ \t]*(--|\.\.)(?:[ \t]*(<\||\|>|[<>*]|o\b|\(\)))?/y;
const HEADS: Record<string, string> = {
  '<|': 'hollow',
  '|>': 'hollow',
  '<': 'open',
  '>': 'open',
  '*': 'thin-diamond',
  o: 'hollow-thin-diamond',
  '()': 'hollow-circle',
};

interface Name {
  readonly id: string;
  /** The type parameters, in angle brackets. */
  readonly generic: string;
}

interface Details {
  name: string;
  generic: string;
  readonly annotations: string[];
  readonly attributes: string[];
  readonly methods: string[];
}

class ClassReader {
  readonly #scanner: Scanner;
  readonly #chart: Chart;
  readonly #statements: Statements;
  readonly #details = new Map<ChartNode, Details>();
  readonly #open: { path: string; start: number }[] = [];
  /** By their dotted paths. They become nodes last, so that a class of the same name keeps its id. */
  readonly #namespaces = new Map<string, { label: string; members: ChartNode[] }>();
  readonly #notes: [note: ChartNode, about: string][] = [];

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    this.#chart = new Chart(scanner, 'class');
    this.#statements = new Statements(scanner, this.#chart);
  }

  read(): Chart {
    while (this.#statements.next()) this.#statement();
    const open = this.#open.at(-1);
    if (open) throw this.#scanner.unclosed('namespace', '"}"', open.start);
    for (const [node, { name, generic, annotations, attributes, methods }] of this.#details) {
      const heading = annotations.map((annotation) => `«${annotation}»\n`).join('');
      node.text = { source: heading + name + generic.replaceAll('<', '#lt;') };
      node.data = { attributes, methods };
    }
    const groups = new Map<string, string>();
    for (const [path, { label, members }] of this.#namespaces) {
      const group = this.#chart.unnamed(path, 'group', label);
      groups.set(path, group.id);
      group.parent = groups.get(path.slice(0, Math.max(path.lastIndexOf('.'), 0)));
      for (const member of members) member.parent = group.id;
    }
    for (const [note, id] of this.#notes) {
      const about = this.#chart.nodes.get(id);
      if (about) attachNote(this.#chart, note, about, true);
    }
    return this.#statements.finish();
  }

  #statement(): void {
    const scanner = this.#scanner;
    const statements = this.#statements;
    const direction = statements.direction();
    if (direction) this.#chart.direction = direction;
    else if (this.#open.length > 0 && scanner.take('}')) this.#open.pop();
    else if (scanner.take(/namespace[ \t]+(?![\s:]|[-.<*]{2})/y)) this.#namespace();
    else if (scanner.take(/class[ \t]+(?![\s:]|[-.<*]{2})/y)) this.#declaration();
    else if (scanner.take(/note[ \t]*(?=for\b|")/y)) this.#note();
    else if (scanner.peek(/<</y)) {
      const annotation = this.#annotation()!;
      scanner.skipLines();
      this.#detailsOf(this.#class(this.#name())).annotations.push(annotation);
    } else if (
      !statements.styling() &&
      !statements.classes(/cssClass[ \t]+/y) &&
      !statements.click(/(?:click|link)[ \t]+(?=[\w`])|callback(?=[ \t]+\w)/y)
    ) {
      this.#relationOrMember();
    }
  }

  #name(): Name {
    const scanner = this.#scanner;
    let id = '';
    for (let part; (part = scanner.match(NAME_PART));) id += part[1] ?? part[2];
    if (!id) scanner.skipSpaces().expected('the name of a class');
    const generic = scanner.match(/[ \t]*(~[^~\n]*(?:~\w[^~\n]*)*~+)/y)?.[1];
    return { id, generic: generic ? withGenerics(`T${generic}`).slice(1) : '' };
  }

  #class({ id, generic }: Name): ChartNode {
    const node = this.#chart.node(id);
    this.#detailsOf(node).generic ||= generic;
    return node;
  }

  #detailsOf(node: ChartNode): Details {
    const details = this.#details.get(node) ?? {
      name: node.id,
      generic: '',
      annotations: [],
      attributes: [],
      methods: [],
    };
    this.#details.set(node, details);
    return details;
  }

  #label(): string | undefined {
    const scanner = this.#scanner;
    if (!scanner.take(/[ \t]*\[[ \t]*/y)) return undefined;
    const label = scanner.quoted() ?? scanner.expected('a label in double quotes');
    scanner.expect(']', '"]"');
    return label;
  }

  #annotation(): string | undefined {
    const scanner = this.#scanner;
    if (!scanner.take(/[ \t]*<</y)) return undefined;
    const annotation = scanner.take(/[^>\n]*/y)!.trim();
    scanner.expect('>>', '">>"');
    return annotation;
  }

  #addMember(node: ChartNode, member: string): void {
    const { annotations, attributes, methods } = this.#detailsOf(node);
    if (/^<<.*>>$/.test(member)) annotations.push(member.slice(2, -2));
    else if (member) (member.indexOf(')') > 0 ? methods : attributes).push(decodeEntities(withGenerics(member)));
  }

  #join(node: ChartNode): void {
    const open = this.#open.at(-1);
    if (open) this.#namespaces.get(open.path)!.members.push(node);
  }

  #namespace(): void {
    const scanner = this.#scanner;
    let path = this.#open.at(-1)?.path;
    for (const label of this.#name().id.split('.')) {
      path = path === undefined ? label || '_' : `${path}.${label}`;
      this.#chart.checkNesting(path.split('.').length);
      if (!this.#namespaces.has(path)) this.#namespaces.set(path, { label, members: [] });
    }
    const namespace = this.#namespaces.get(path!)!;
    namespace.label = this.#label() ?? namespace.label;
    scanner.skipLines().expect('{', '"{"');
    this.#open.push({ path: path!, start: scanner.offset - 1 });
  }

  #declaration(): void {
    const scanner = this.#scanner;
    const node = this.#class(this.#name());
    const details = this.#detailsOf(node);
    details.name = this.#label() ?? details.name;
    this.#join(node);
    this.#statements.classSuffix(node);
    const annotation = this.#annotation();
    if (annotation) details.annotations.push(annotation);
    if (!scanner.take(/\s*\{/y)) {
      if (!scanner.peek(/[ \t]*\}/y)) this.#statements.end('"{" or the end of the line');
      return;
    }
    const start = scanner.offset - 1;
    // Braces that open and close on a member's line, as in {abstract}, are part of it.
    const body = scanner.take(/(?:[^{}]|\{[^{}\n]*\})*/y)!;
    if (!scanner.take('}')) throw scanner.unclosed('class', '"}"', start);
    for (const line of body.split('\n')) this.#addMember(node, line.trim());
  }

  #note(): void {
    const scanner = this.#scanner;
    const about = scanner.take('for') ? this.#name().id : undefined;
    const source = scanner.skipSpaces().quoted() ?? scanner.expected('the text of a note in double quotes');
    const note = addNote(this.#chart, source, about);
    this.#join(note);
    if (about) this.#notes.push([note, about]);
  }

  /** The round end of a lollipop is an interface: a name with no box, which each link has to itself. */
  #end(name: Name, head: string | undefined): string {
    return head === '()' ? this.#chart.unnamed(`${name.id}-interface`, 'text', name.id).id : this.#class(name).id;
  }

  #relationOrMember(): void {
    const scanner = this.#scanner;
    const first = this.#name();
    if (scanner.peek(/[ \t]*:::/y)) this.#statements.classSuffix(this.#class(first));
    if (scanner.take(/[ \t]*:/y)) return this.#addMember(this.#class(first), scanner.restOfLine());
    const startText = scanner.skipSpaces().quoted();
    const relation = scanner.skipSpaces().match(RELATION);
    // As in Mermaid, a name alone declares nothing.
    if (!relation) return this.#statements.end('a relation such as --> or <|--');
    const [, start, line, end] = relation;
    const endText = scanner.skipSpaces().quoted();
    const [from, to] = [this.#end(first, start), this.#end(this.#name(), end)];
    this.#statements.classSuffix(this.#chart.node(to));
    const source = scanner.take(/[ \t]*:/y) ? scanner.restOfLine() : '';
    const stroke = line === '..' ? 'dotted' : undefined;
    const text = { source, markdown: true };
    this.#chart.link({ from, to, stroke, startArrow: HEADS[start], endArrow: HEADS[end], startText, endText, text });
    this.#statements.end();
  }
}

export function readClassDiagram(scanner: Scanner): Chart {
  return new ClassReader(scanner).read();
}
