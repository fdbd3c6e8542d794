import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { unescape } from 'node:querystring';
import sirv from 'sirv';
import { root } from './root.mjs';

const HIDDEN = /[/\\]\./;

/**
 * Serves a folder on loopback, on a free port unless one is given.
 * `routes` maps a path to HTML, to `{ type, body, headers }` or to a request handler, and can be added to later.
 */
export async function startServer({ folder = root, port = 0, routes = {}, headers = {} } = {}) {
  const files = sirv(folder, { dev: true });
  const requests = [];
  const server = createServer((request, response) => {
    const path = request.url.split('?')[0];
    const route = routes[path];
    requests.push(path);
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (typeof route === 'function') route(request, response);
    else if (route !== undefined) answer(response, typeof route === 'string' ? { body: route } : route);
    else if (path === '/favicon.ico') response.writeHead(204).end();
    else if (HIDDEN.test(unescape(path))) response.writeHead(404).end();
    else if (!path.endsWith('/') && existsSync(join(folder, path, 'index.html'))) {
      // Without the slash, the page's relative addresses would start one folder too high.
      response.writeHead(302, { location: `${basename(path)}/` }).end();
    } else files(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    routes,
    requests,
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}

function answer(response, { type = 'text/html; charset=utf-8', body, headers }) {
  response.writeHead(200, { 'content-type': type, ...headers }).end(body);
}
