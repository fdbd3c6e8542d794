import { DiagramError, messageOf } from '../../records/error.js';

/** A file's text or bytes. Prefer bytes: only they show the encoding. */
export type FileContent = string | ArrayBuffer | ArrayBufferView;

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
