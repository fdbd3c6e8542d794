// Renders the application in Node, as a server would, into a second page: dist/prerendered.html.
import { readFileSync, writeFileSync } from 'node:fs';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { App } from './dist/server/App.js';

const page = readFileSync('dist/index.html', 'utf8');
writeFileSync(
  'dist/prerendered.html',
  page.replace('<div id="app">', (tag) => tag + renderToString(createElement(App))),
);
