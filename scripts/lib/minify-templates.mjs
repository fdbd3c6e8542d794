import MagicString from 'magic-string';

/** Quoted strings come first in each pattern, so that what is inside them is matched whole and kept. */
const STRING = String.raw`("[^"\n]*"|'[^'\n]*')`;
const CSS_COMMENT = new RegExp(String.raw`${STRING}|/\*[^]*?\*/`, 'g');
const CSS_PADDING = new RegExp(String.raw`${STRING}|\s*;?\s*(})\s*|\s*([{;,>])\s*|([:(])\s+|\s+(\))|\s+`, 'g');

/** Takes a run of CSS between two expressions. A space at either end stays, as it may separate two values. */
export function minifyCss(text) {
  return text
    .replace(CSS_COMMENT, (_, string) => string ?? '')
    .replace(CSS_PADDING, (_, ...groups) => groups.slice(0, 5).find(Boolean) ?? ' ');
}

/** Indentation becomes one space, never none: between inline elements a space is visible. */
export function minifyMarkup(text) {
  return text.replace(/\s*\n\s*/g, ' ');
}

const minifiers = new Map([
  ['css', minifyCss],
  ['html', minifyMarkup],
  ['svg', minifyMarkup],
]);

function* nodesOf(node) {
  if (node?.type) yield node;
  for (const child of Object.values(node ?? {})) if (typeof child === 'object') yield* nodesOf(child);
}

/** A Rollup plugin that shrinks the text of Lit's tagged templates, which minifiers leave alone. */
export function minifyTemplates() {
  return {
    name: 'minify-templates',
    transform(code, id) {
      if (!id.endsWith('.ts') || !/\b(css|html|svg)`/.test(code)) return null;
      const output = new MagicString(code);
      for (const node of nodesOf(this.parse(code))) {
        const minify = node.type === 'TaggedTemplateExpression' && minifiers.get(node.tag.name);
        if (!minify || node.quasi.quasis.some(({ value }) => /<(pre|textarea)\b/.test(value.raw))) continue;
        for (const { start, end, value } of node.quasi.quasis) {
          if (end > start) output.update(start, end, minify(value.raw));
        }
      }
      return { code: output.toString(), map: output.generateMap({ hires: 'boundary' }) };
    },
  };
}
