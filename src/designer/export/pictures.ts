import type { Page } from '../../core.js';
import { exportPng, exportSvgFile, type PngOptions } from '../../elements/index.js';
import type { Shell } from '../shell.js';

const DOWNLOAD_MS = 60_000;

export type PictureFormat = 'png' | 'svg';

export interface PictureOptions extends Pick<PngOptions, 'scale' | 'colorScheme' | 'background' | 'ids'> {
  /** Pages to put inside the picture, so that it can be opened again here and in draw.io. */
  readonly embedded?: readonly Page[];
}

export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** A picture of the page that is showing. A PNG that would be too large is made smaller, with a notice. */
export async function makePicture(
  shell: Shell,
  format: PictureFormat,
  { embedded, scale, ...options }: PictureOptions,
): Promise<Blob> {
  const { surface, text } = shell;
  const onShrink = (scale: number): void =>
    shell.notify({
      text: text('export.shrunk', 'The PNG was made at a scale of {scale}, the largest that fits.', { scale }),
    });
  const picture =
    format === 'png'
      ? await exportPng(surface, { ...options, scale, onShrink })
      : await exportSvgFile(surface, options);
  if (!embedded) return picture;
  const { embedDrawioInPng, embedDrawioInSvg } = await import('../../formats/drawio/index.js');
  const content =
    format === 'png'
      ? embedDrawioInPng(await picture.arrayBuffer(), embedded)
      : embedDrawioInSvg(await picture.text(), embedded);
  return new Blob([content as BlobPart], { type: picture.type });
}

export async function downloadPicture(
  shell: Shell,
  name: string,
  format: PictureFormat,
  options: PictureOptions,
): Promise<void> {
  download(await makePicture(shell, format, options), `${name}${options.embedded ? '.drawio' : ''}.${format}`);
}
