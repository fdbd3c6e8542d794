import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Failure } from './failure.js';

type Renderer = typeof import('@resvg/resvg-js');

const RENDERER = '@resvg/resvg-js';
const MAX_SIDE = 32_000;
const MAX_PIXELS = 100_000_000;

/** Looks beside this package, then in the current project, since `npx` may run a copy that is installed elsewhere. */
function loadRenderer(): Renderer {
  for (const base of [import.meta.url, join(process.cwd(), 'package.json')]) {
    const require = createRequire(base);
    try {
      require.resolve(RENDERER);
    } catch {
      continue;
    }
    try {
      return require(RENDERER);
    } catch (error) {
      const reason = (error as Error).message.split('\n')[0];
      throw new Failure(`diagram-surface: ${RENDERER}, which draws PNG, is installed but does not load: ${reason}`);
    }
  }
  throw new Failure(
    `diagram-surface: PNG needs the package ${RENDERER}, which is not installed. ` +
      `Run "npm install ${RENDERER}", or write SVG.`,
  );
}

export function toPng(svg: string, scale: number, warn: (message: string) => void): Uint8Array {
  const { Resvg } = loadRenderer();
  const [width, height] = ['width', 'height'].map((side) => Number(new RegExp(` ${side}="([^"]+)"`).exec(svg)![1]));
  const largest = Math.min(MAX_SIDE / width, MAX_SIDE / height, Math.sqrt(MAX_PIXELS / (width * height)));
  if (scale > largest)
    warn(`The picture is drawn at a scale of ${largest.toPrecision(2)}, as a larger one would be too big.`);
  // Labels are measured with Arial's metrics. Linux seldom has Arial, and these have the same.
  const standIns = {
    sansSerifFamily: 'Liberation Sans',
    serifFamily: 'Liberation Serif',
    monospaceFamily: 'Liberation Mono',
  };
  const font = process.platform === 'linux' ? { ...standIns, defaultFontFamily: standIns.sansSerifFamily } : {};
  const fitTo = { mode: 'zoom', value: Math.max(Math.min(scale, largest), 1 / Math.min(width, height)) } as const;
  return new Resvg(svg, { fitTo, font, logLevel: 'off' }).render().asPng();
}
