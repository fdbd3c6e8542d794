import { parseArgs } from 'node:util';
import { plainColorOf } from '../formats/svg/plain-color.js';
import { usageFailure } from './failure.js';

export const HELP = `Usage: diagram-surface convert IN OUT [options]

Converts a diagram. IN is diagram-surface XML or JSON, draw.io or Mermaid, told by its content.
OUT's extension gives the format to write. Either may be - for standard input or output.

  .xml  .json               diagram-surface, with all pages
  .drawio  .drawio.xml      draw.io, with all pages
  .mmd  .mermaid  .md       Mermaid; .md puts it in a code block
  .svg  .png                a picture; PNG needs the package @resvg/resvg-js
  .drawio.svg  .drawio.png  a picture that draw.io and the designer can open again

Options:
  --to FORMAT          The format to write, named as an extension above. For -, svg by default.
  --page PAGE          Only this page: its number from 1, its name or its id.
  --layout [NAME]      Arranges the nodes: layered (the default), tree, force, radial, circular or grid.
  --direction WAY      The way that --layout leads: down (the default), up, right or left.
  --theme NAME         For pictures: default, gradient or high-contrast; dark or light alone or as in gradient-dark.
  --background COLOR   For pictures: a CSS colour, or transparent.
  --scale NUMBER       For PNG: pixels for each of the diagram's; 2 by default.
  -q, --quiet          Prints no warnings.
  -h, --help           Prints this.
  -v, --version        Prints the version.

Warnings and errors go to standard error. The exit status is 0 on success, 1 on failure, and 2 for wrong usage.
`;

const FORMATS = ['xml', 'json', 'drawio', 'mmd', 'md', 'svg', 'png', 'drawio.svg', 'drawio.png'] as const;
const OTHER_NAMES: Record<string, Format> = { mermaid: 'mmd', markdown: 'md', 'drawio.xml': 'drawio', dio: 'drawio' };
const LAYOUTS = ['layered', 'tree', 'force', 'radial', 'circular', 'grid'] as const;
const DIRECTIONS = ['down', 'up', 'right', 'left'] as const;
const THEMES = ['default', 'gradient', 'high-contrast'] as const;
const MAX_SCALE = 100;

export type Format = (typeof FORMATS)[number];

export interface Conversion {
  readonly input: string;
  readonly output: string;
  readonly format: Format;
  readonly page?: string;
  readonly layout?: { readonly algorithm: (typeof LAYOUTS)[number]; readonly direction: (typeof DIRECTIONS)[number] };
  readonly picture: {
    readonly theme: (typeof THEMES)[number];
    readonly colorScheme: 'light' | 'dark';
    readonly background?: string;
  };
  readonly scale: number;
  readonly quiet: boolean;
}

const TEXT = { type: 'string' } as const;
const OPTIONS = {
  to: TEXT,
  page: TEXT,
  layout: TEXT,
  direction: TEXT,
  theme: TEXT,
  background: TEXT,
  scale: TEXT,
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function oneOf<Name extends string>(option: string, names: readonly Name[], given: string): Name {
  if (names.includes(given as Name)) return given as Name;
  throw usageFailure(`${option} takes one of ${names.join(', ')}; not "${given}".`);
}

function formatOf(output: string, to: string | undefined): Format {
  const extension = /\.((?:drawio\.(?=svg|png|xml))?\w+)$/i.exec(output)?.[1];
  const name = (to ?? (output === '-' ? 'svg' : (extension ?? ''))).toLowerCase().replace(/^\./, '');
  if (Object.hasOwn(OTHER_NAMES, name)) return OTHER_NAMES[name];
  if (to !== undefined || FORMATS.includes(name as Format)) return oneOf('--to', FORMATS, name);
  throw usageFailure(`The name "${output}" tells no format. End it in .${FORMATS.join(', .')}; or give --to.`);
}

/** `--layout` may stand alone. What follows is its value if it is a bare word, which no file's name here is likely to be. */
function withLayoutValue(words: readonly string[]): string[] {
  return words.map((word, index) => {
    const next = words[index + 1] ?? '';
    return word === '--layout' && (next === 'convert' || !/^\w+$/.test(next)) ? '--layout=layered' : word;
  });
}

function parse(words: readonly string[]) {
  try {
    return parseArgs({ args: withLayoutValue(words), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageFailure(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

export function readArguments(words: readonly string[]): Conversion | 'help' | 'version' {
  const { values, positionals } = parse(words);
  const [command, input, output, extra] = positionals;
  if (values.help || command === 'help') return 'help';
  if (values.version) return 'version';
  if (command !== 'convert') {
    throw usageFailure(`${command ? `There is no command "${command}"` : 'A command is missing'}: use convert IN OUT.`);
  }
  if (!input || !output || extra !== undefined) throw usageFailure('convert takes two files, IN and OUT.');

  const [, theme, scheme] = /^(.*?)-?(dark|light)?$/s.exec(values.theme ?? '')!;
  const scale = Number(values.scale ?? 2);
  if (!(scale > 0 && scale <= MAX_SCALE)) {
    throw usageFailure(`--scale takes a number above 0 and up to ${MAX_SCALE}; not "${values.scale}".`);
  }
  if (values.background !== undefined && !plainColorOf(values.background)) {
    throw usageFailure(`--background takes a CSS colour, or transparent; not "${values.background}".`);
  }
  const layout = {
    algorithm: oneOf('--layout', LAYOUTS, values.layout ?? 'layered'),
    direction: oneOf('--direction', DIRECTIONS, values.direction ?? 'down'),
  };
  return {
    input,
    output,
    format: formatOf(output, values.to),
    page: values.page,
    layout: (values.layout ?? values.direction) ? layout : undefined,
    picture: {
      theme: oneOf('--theme', THEMES, theme || 'default'),
      colorScheme: scheme === 'dark' ? 'dark' : 'light',
      background: values.background,
    },
    scale,
    quiet: values.quiet ?? false,
  };
}
