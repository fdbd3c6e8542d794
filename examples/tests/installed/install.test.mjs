// Installs the library outside the checkout, in the two ways that the README gives.
import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { pack } from '../../../scripts/lib/pack.mjs';
import { entries } from '../../../scripts/lib/root.mjs';
import { run } from '../../../scripts/lib/steps.mjs';
import { root, startServer, useSite } from '../support/index.mjs';
import { doMainJob, mainJobPage } from '../support/main-job.mjs';
import { temporaryFolder } from '../support/temporary.mjs';

const site = useSite();

const PROJECT = {
  'package.json': '{ "private": true, "type": "module" }',
  'script.html': mainJobPage('<script src="node_modules/diagram-surface/dist/diagram-surface.min.js"></script>'),
  'all.html': mainJobPage('<script type="module" src="out/all.js"></script>'),
  'small.html': mainJobPage('<script type="module" src="out/small.js"></script>'),
  'all.js': `import 'diagram-surface';
    import { DiagramXmlSerializer } from 'diagram-surface/xml';
    globalThis.DiagramSurface = { DiagramXmlSerializer };`,
  'small.js': `import { registerSurface, registerToolbox } from 'diagram-surface/elements';
    import { DiagramXmlSerializer } from 'diagram-surface/xml';
    registerSurface();
    registerToolbox();
    globalThis.DiagramSurface = { DiagramXmlSerializer };`,
  'node.js': `${entries.map(({ specifier }) => `import '${specifier}';`).join('\n')}
    import { Diagram, toSvg } from 'diagram-surface/core';
    import { layout } from 'diagram-surface/layout';
    const diagram = new Diagram();
    diagram.connect(diagram.addNode({ label: 'In Node' }).id, diagram.addNode().id);
    await layout(diagram);
    console.log(toSvg(diagram));`,
  'order.mmd': 'flowchart LR\n  cart --> ship[Ship it]',
  'tsconfig.json':
    '{ "compilerOptions": { "module": "nodenext", "strict": true, "noEmit": true, "types": [] }, "files": ["types.ts"] }',
  'types.ts': `import 'diagram-surface';
    import 'diagram-surface/drawio';
    import 'diagram-surface/layout';
    import 'diagram-surface/mermaid';
    const surface = document.createElement('diagram-surface');
    surface.viewport.zoom satisfies number;
    document.querySelector('shape-node')!.x satisfies number;
    document.addEventListener('diagram-change', (event) => event.detail.changes[0].id satisfies string);
    // @ts-expect-error
    surface.addEventListener('diagram-selection-change', (event) => event.detail.changes);
    // @ts-expect-error
    surface.readonly = 'yes';
    // @ts-expect-error
    surface.editor;`,
};

const sources = { 'npm pack': pack, 'a git URL': () => `git+${pathToFileURL(root)}` };

for (const [source, locate] of Object.entries(sources)) {
  test(`installed from ${source}`, async (t) => {
    const cwd = temporaryFolder(t, PROJECT);
    await run(`npm install --prefer-offline --no-audit "${await locate(cwd)}"`, { cwd });
    const server = await startServer({ folder: cwd });
    t.after(() => server.close());
    const entryPoints = ['all.js', 'small.js'];
    await build({
      absWorkingDir: cwd,
      entryPoints,
      outdir: 'out',
      bundle: true,
      splitting: true,
      format: 'esm',
      logLevel: 'error',
    });

    await t.test('runs in Node', async () => assert.match(await run('node node.js', { cwd }), /^<svg[^]*In Node/));
    await t.test('has the command', async () => {
      const convert = (words) => run(`npx --no-install diagram-surface convert ${words}`, { cwd });
      await convert('order.mmd order.drawio');
      assert.match(await convert('order.drawio - --layout tree'), /^<svg[^]*Ship it/);
      await assert.rejects(convert('order.mmd order.png'), /npm install @resvg\/resvg-js/);
    });
    await t.test('has types for tags, properties and events', () =>
      run(`node "${join(root, 'node_modules/typescript/bin/tsc')}"`, { cwd }),
    );
    const pages = { script: 'a script tag', all: 'a bundler', small: 'only the surface and toolbox' };
    for (const [page, way] of Object.entries(pages)) {
      await t.test(`does the main job with ${way}`, async (t) =>
        doMainJob(await site.open(t, `${server.url}/${page}.html`)),
      );
    }
  });
}
