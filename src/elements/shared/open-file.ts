import { DiagramError, messageOf } from '../../records/error.js';
import type { Diagram } from '../../model/diagram.js';
import type { Warning } from '../../model/load.js';

export type FileContent = string | ArrayBuffer | ArrayBufferView;

export interface Page {
  readonly name: string;
  readonly diagram: Diagram;
  readonly warnings: readonly Warning[];
}

/** The error, told as a failure to load an address. */
export function failureAt(url: string, error: unknown): DiagramError {
  const { code = 'load-failed', line, column } = error instanceof DiagramError ? error : {};
  return new DiagramError(code, `Could not load ${url}: ${messageOf(error)}`, { line, column, cause: error });
}

export async function fetchOk(url: string, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal }).catch((error: unknown) => {
    throw location.protocol === 'file:' ? new Error('a page opened from disk cannot fetch files; serve it') : error;
  });
  if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  return response;
}

/** Reads our XML or JSON, or any kind of draw.io file. */
export async function readPages(content: FileContent): Promise<Page[]> {
  const { pages, warnings } = await (await import('../../formats/read-pages.js')).readPages(content);
  return pages.map((page, index) => ({ ...page, warnings: warnings.filter((warning) => warning.page === index) }));
}
