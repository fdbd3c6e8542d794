// The page around a demo's code.

/** The bundle has the names of all these entries, so a demo imports as a program with a bundler would. */
const ENTRIES = ['', '/core', '/xml', '/store', '/layout', '/mermaid', '/drawio', '/icons'];
const BUNDLE = '/dist/diagram-surface.esm.min.js';
const imports = Object.fromEntries(ENTRIES.map((entry) => [`diagram-surface${entry}`, BUNDLE]));

const STYLE = `
  body { display: flex; flex-direction: column; height: 100vh; margin: 0; font: 14px system-ui, sans-serif;
    background: light-dark(#fff, #16181d); color: light-dark(#1c2330, #e6e9ef); }
  main { display: flex; flex: 1; min-height: 0; }
  diagram-surface, diagram-designer { flex: 1; min-width: 0; min-height: 0; height: auto; }
  header, footer { display: flex; flex-wrap: wrap; gap: 6px 10px; align-items: center; padding: 8px;
    background: light-dark(#f6f7f9, #1f2229); }
  :is(header, footer) :is(button, select) { min-height: 30px; padding: 0 10px; border: 1px solid #8886;
    border-radius: 6px; background: light-dark(#fff, #2a2e37); color: inherit; font: inherit; }
  textarea, pre { box-sizing: border-box; height: 34%; margin: 0; padding: 8px; border: 0; overflow: auto; resize: none;
    background: light-dark(#f6f7f9, #1f2229); color: inherit; font: 12px/1.5 ui-monospace, monospace; }`;

/** Runs in the frame before the demo does, and hands its errors to the element that holds the frame. */
const REPORT = `{
  const report = (detail) => frameElement?.dispatchEvent(new CustomEvent('demo-error', { detail }));
  addEventListener('error', (event) => report(event.message ?? 'A file or an import could not be loaded.'), true);
  addEventListener('unhandledrejection', ({ reason }) => report(String(reason)));
  addEventListener('diagram-error', ({ detail }) => report(detail.message), true);
}`;

export const pageFor = (code, colorScheme) => `<!doctype html>
<html lang="en" style="color-scheme: ${colorScheme}">
<title>Demo</title>
<style>${STYLE}</style>
<script>${REPORT}</script>
<script type="importmap">${JSON.stringify({ imports })}</script>
<script type="module">import 'diagram-surface';</script>
<body>${code}`;
