import { inField } from '../../library/shapes/check.js';

const NUMBERS = /^(width|height|cornerRadius)$/;
const FLAGS = /^(tool|transparent|obstacle|resizable|rotatable|dialog)$/;
const OBJECTS = /^(data|style|rules|icon|connectionPointCounts|\w+Style)$/;

/** Leaves what it cannot read as text, for the definition's own check to report. */
function scalar(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return text.trim() && isFinite(Number(text)) ? Number(text) : text;
}

/** Reads `top: 0; bottom: 2` or `stroke-width: 2`. A comma also separates, outside parentheses. */
export function parseDeclarations(text: string): Record<string, string> {
  const entries = text
    .split(/;|,(?=\s*[\w-]+\s*:)/)
    .filter((declaration) => declaration.trim())
    .map((declaration) => {
      const [key, ...value] = declaration.split(':');
      return [key.trim().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()), value.join(':').trim()];
    });
  return Object.fromEntries(entries) as Record<string, string>;
}

function readAttribute(field: string, text: string): unknown {
  if (NUMBERS.test(field)) return scalar(text);
  if (FLAGS.test(field)) return scalar(text || 'true');
  if (field === 'classes') return text.split(/\s+/).filter(Boolean);
  if (/^\s*[[{]/.test(text) && !/^(label|displayName|category)$/.test(field)) return JSON.parse(text);
  if (field === 'keywords') return text.split(',').map((word) => word.trim());
  if (!OBJECTS.test(field)) return text;
  return Object.fromEntries(Object.entries(parseDeclarations(text)).map(([key, value]) => [key, scalar(value)]));
}

/** The definition fields that an element states as `data-*` attributes. Others are left to the page's frameworks. */
export function fieldsOf({ dataset }: HTMLOrSVGElement, names: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(
    names
      .filter((name) => name in dataset)
      .map((name) => [name, inField(name, () => readAttribute(name, dataset[name]!))]),
  );
}
