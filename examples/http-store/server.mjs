import { randomUUID } from 'node:crypto';

/**
 * A `node:http` handler for the requests of `HttpStore`. It keeps diagrams in memory and lets anyone in:
 * a real one adds a database and sign-in.
 */
export function diagramHandler({ maxBytes = 50e6 } = {}) {
  const stored = new Map();

  function answer(method, id, { name, revision, document }) {
    if (id === null) {
      const summaries = [...stored.values()].map(({ summary }) => summary);
      return method === 'GET' ? [200, summaries.sort((a, b) => b.savedAt - a.savedAt)] : [400, 'The id is missing.'];
    }
    const entry = stored.get(id);
    if (method === 'PUT') {
      if (!document) return [400, 'The document is missing.'];
      // Compare and write in one step. In SQL: UPDATE … WHERE id = ? AND revision = ?
      if (entry && entry.summary.revision !== revision) return [409, 'The diagram has been saved from elsewhere.'];
      name ??= entry?.summary.name ?? 'Untitled';
      const summary = { id, name, revision: randomUUID(), savedAt: Date.now() };
      stored.set(id, { summary, document });
      return [200, summary];
    }
    if (method === 'DELETE') return [200, stored.delete(id)];
    if (!entry) return [404, 'There is no such diagram.'];
    if (method === 'PATCH') return [200, Object.assign(entry.summary, { name })];
    return [200, { ...entry.summary, document: entry.document }];
  }

  async function read(request) {
    const chunks = [];
    let size = 0;
    for await (const chunk of request) if ((size += chunk.length) <= maxBytes) chunks.push(chunk);
    if (size > maxBytes) return [413, 'The diagram is too large for the server.'];
    const id = new URLSearchParams(request.url.split('?')[1]).get('id');
    return answer(request.method, id, JSON.parse(Buffer.concat(chunks).toString() || '{}'));
  }

  return async (request, response) => {
    const [status, body] = await read(request).catch(() => [400, 'The request is not valid.']);
    response.writeHead(status, { 'content-type': status === 200 ? 'application/json' : 'text/plain' });
    response.end(status === 200 ? JSON.stringify(body) : body);
  };
}
