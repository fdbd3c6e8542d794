// The statements that all four kinds of diagram share.
import type { Style } from '../../../records/records.js';
import { MAX_CLASSES } from '../limits.js';
import type { Chart, ChartItem, Direction } from './chart.js';
import { readCss } from './css.js';
import type { Scanner } from './scanner.js';

const DIRECTIONS: Record<string, Direction> = {
  LR: 'right',
  '>': 'right',
  RL: 'left',
  '<': 'left',
  BT: 'up',
  '^': 'up',
};
/** A semicolon ends the statement, unless another declaration follows it. */
const CSS = /(?:[^\n;%]|%(?!%)|;(?=[ \t]*(?:fill|stroke|color|font|text|opacity)[\w-]*[ \t]*:))*/y;
const NAMES = /(?:"[^"\n]*"|[^\s,;"]+)(?:[ \t]*,[ \t]*(?:"[^"\n]*"|[^\s,;"]+))*/y;

export function directionOf(code: string): Direction {
  return DIRECTIONS[code.toUpperCase()] ?? 'down';
}

export function splitNames(list: string): string[] {
  return list.split(',').map((name) => name.replaceAll('"', '').trim());
}

export class Statements {
  readonly #scanner: Scanner;
  readonly #chart: Chart;
  /** Statements may name items that come later, so these wait for the end. */
  readonly #pending: [id: string, apply: (item: ChartItem) => void][] = [];

  constructor(scanner: Scanner, chart: Chart) {
    this.#scanner = scanner;
    this.#chart = chart;
  }

  /** Moves to the start of the next statement. False at the end of the text. */
  next(): boolean {
    const scanner = this.#scanner;
    for (;;) {
      const start = scanner.skipLines().offset;
      if (scanner.take(/accDescr\s*\{/y)) scanner.until('}', 'description', start);
      else if (!scanner.take(/;|%%.*|acc(?:Title|Descr)[ \t]*:.*/y)) return !scanner.done;
    }
  }

  /** Refuses anything more in this statement. */
  end(what = 'the end of the line'): void {
    if (!this.#scanner.skipSpaces().peek(/[\n;]|%%|$/y)) this.#scanner.expected(what);
  }

  direction(): Direction | undefined {
    const found = this.#scanner.match(/direction[ \t]+(T[BD]|BT|LR|RL)[^\n;}]*/iy);
    return found ? directionOf(found[1]) : undefined;
  }

  names(what: string): string[] {
    return splitNames(this.#scanner.expect(NAMES, what));
  }

  css(): Style {
    const scanner = this.#scanner;
    return readCss(scanner.take(CSS)!, (property) => {
      const name = /^[a-z-]{1,30}$/.test(property) && scanner.warnings.length < 50 ? property : 'unknown';
      scanner.warn('unsupported-style', `A style's ${name} property has no equivalent here, and is left out.`);
    });
  }

  /** Reads a `classDef` or `style` statement, if one starts here. With `declare`, `style` names one item, as in a flowchart. */
  styling(declare?: (id: string) => string): boolean {
    const keyword = this.#scanner.match(/(classDef|style)[ \t]+(?![\s:&]|[-=.~<|}]{2})/y)?.[1];
    if (!keyword) return false;
    const names = this.names('a name');
    const style = this.css();
    const { classStyles } = this.#chart;
    if (keyword === 'classDef') {
      for (const name of names) classStyles.set(name, { ...classStyles.get(name), ...style });
    } else {
      const apply = (item: ChartItem): void => void (item.style = { ...item.style, ...style });
      for (const id of declare ? [declare(names.join())] : names) this.#pending.push([id, apply]);
    }
    return true;
  }

  /** Reads `KEYWORD a,b name`, which gives items a style class. */
  classes(keyword = /class[ \t]+(?![\s:&]|[-=.~<|}]{2})/y): boolean {
    if (!this.#scanner.take(keyword)) return false;
    const ids = this.names('an id');
    const names = this.#scanner.expect(/[^\n;%]+/y, 'the name of a class');
    const apply = this.#classAdder(names);
    for (const id of ids) this.#pending.push([id, apply]);
    return true;
  }

  /** Reads `:::name` after an id. */
  classSuffix(item: ChartItem): boolean {
    if (!this.#scanner.take(/[ \t]*:::/y)) return false;
    const names = this.#scanner.expect(/(?:[\w,\u00a1-\u2fff\u3001-\uffff]|[-.](?![-.>]))+/y, 'the name of a class');
    this.#classAdder(names)(item);
    return true;
  }

  /** Reads a `click` statement. Only its address is kept. */
  click(keyword = /click[ \t]+(?![\s:&]|[-=.~<|}]{2})/y): boolean {
    const scanner = this.#scanner;
    if (!scanner.take(keyword)) return false;
    const ids = this.names('an id');
    scanner.skipSpaces().take(/href[ \t]+/y);
    const address = scanner.quoted();
    scanner.take(/(?:"[^"]*"|\([^()\n]*\)|[^\n;"])*/y);
    if (address === undefined) scanner.warn('callback', 'A click that calls a function is left out.', ids[0]);
    else for (const id of ids) this.#pending.push([id, (item) => Object.assign(item, { link: address.trim() })]);
    return true;
  }

  finish(): Chart {
    const { nodes, links } = this.#chart;
    const named = new Map(links.map((link) => [link.id, link]));
    for (const [id, apply] of this.#pending) {
      const item = nodes.get(id) ?? named.get(id);
      if (item) apply(item);
    }
    this.#chart.checkItems();
    return this.#chart;
  }

  #classAdder(list: string): (item: ChartItem) => void {
    const names = list.split(/[\s,]+/).filter(Boolean);
    this.#chart.checkLimit(names.length, MAX_CLASSES, 'classes in one statement');
    return (item) => names.forEach((name) => item.classes.add(name));
  }
}
