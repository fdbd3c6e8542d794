import { Diagram, DiagramError } from 'diagram-surface/core';

const CODES = { 404: 'not-found', 409: 'conflict', 413: 'quota-exceeded' };

/** A `DiagramStore` that keeps diagrams on the server in server.mjs. */
export class HttpStore {
  #url;

  /** @param {string} url The collection, such as `/diagrams`. */
  constructor(url) {
    this.#url = url;
  }

  list() {
    return this.#request('GET');
  }

  async load(id, options) {
    const { document, ...summary } = await this.#request('GET', id);
    return { ...summary, diagram: Diagram.fromJSON(document, options) };
  }

  save(diagram, { id = crypto.randomUUID(), name, revision } = {}) {
    return this.#request('PUT', id, { name, revision, document: diagram });
  }

  rename(id, name) {
    return this.#request('PATCH', id, { name });
  }

  async delete(id) {
    await this.#request('DELETE', id);
  }

  async #request(method, id, body) {
    const url = id === undefined ? this.#url : `${this.#url}?${new URLSearchParams({ id })}`;
    try {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(url, { method, headers, body: body && JSON.stringify(body), cache: 'no-store' });
      if (response.ok) return await response.json();
      throw new DiagramError(CODES[response.status] ?? 'store-failed', await response.text());
    } catch (cause) {
      if (cause instanceof DiagramError) throw cause;
      throw new DiagramError('store-failed', 'The server did not answer as a store.', { cause });
    }
  }
}
