// Serves the page and a y-websocket server on one loopback port. Rooms live in memory, and the pages refill them.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { WebSocketServer } from 'ws';
import { setupWSConnection } from 'y-websocket/bin/utils';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

await build({
  entryPoints: ['main.js', 'style.css', 'index.html', 'provider.js', 'script-tag.html'].map(pathOf),
  outdir: pathOf('dist'),
  loader: { '.html': 'copy' },
  // An application would install the package; this one takes it from the checkout.
  alias: {
    'diagram-surface': pathOf('../../dist/modules/index.js'),
    'diagram-surface/yjs': pathOf('../../dist/modules/yjs/index.js'),
  },
  bundle: true,
  splitting: true,
  format: 'esm',
  logLevel: 'error',
}).catch(() => {
  console.error('Is the library built? Run `npm ci` at the top of the repository.');
  process.exit(1);
});

const TYPES = { html: 'text/html; charset=utf-8', js: 'text/javascript', css: 'text/css' };

const server = createServer(async (request, response) => {
  const path = request.url.split('?')[0];
  const [, file, type] = /^\/([\w.-]+\.(html|js|css))$/.exec(path === '/' ? '/index.html' : path) ?? [];
  const folder = file?.startsWith('diagram-surface') ? '../../dist' : 'dist';
  const body = file && (await readFile(pathOf(`${folder}/${file}`)).catch(() => undefined));
  if (body) response.writeHead(200, { 'content-type': TYPES[type] }).end(body);
  else response.writeHead(404).end();
});

const isOwnPage = ({ origin }) =>
  ['127.0.0.1', 'localhost'].some((host) => origin === `http://${host}:${server.address().port}`);

// Browsers let any site open a WebSocket to loopback.
new WebSocketServer({ server, verifyClient: isOwnPage }).on('connection', setupWSConnection).on('error', (error) => {
  console.error(error.code === 'EADDRINUSE' ? 'That port is taken. Set PORT to another.' : error);
  process.exit(1);
});

server.listen(Number(process.env.PORT ?? 1234), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/ in two windows. Ctrl+C stops the server.`);
});
