// Time and memory of importing a compressed draw.io page. After `npm run build`: node bench/drawio.mjs [nodes...]
import { cpus } from 'node:os';
import { deflateRawSync } from 'node:zlib';

const { importDrawio } = await import(process.env.MODULE ?? 'diagram-surface/drawio');

const STYLES = ['rounded=1', 'ellipse;fillColor=#dae8fc', 'shape=cylinder3;size=15', 'text'];

/** Nodes of many sizes with HTML labels, each joined to the one before by an orthogonal edge. */
function fileOf(count) {
  const cells = Array.from({ length: count }, (_, i) => {
    const box = `x="${(i % 300) * 200}" y="${Math.floor(i / 300) * 120}" width="${100 + (i % 37)}" height="${50 + (i % 23)}"`;
    const look = `value="Step &lt;b&gt;${i}&lt;/b&gt;" style="${STYLES[i % 4]};whiteSpace=wrap;html=1"`;
    const edge = `<mxCell id="e${i}" style="edgeStyle=orthogonalEdgeStyle" edge="1" parent="1" source="n${i - 1}" target="n${i}"/>`;
    return `<mxCell id="n${i}" ${look} vertex="1" parent="1"><mxGeometry ${box} as="geometry"/></mxCell>${i ? edge : ''}`;
  });
  const model = `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.join('')}</root></mxGraphModel>`;
  return `<mxfile><diagram>${deflateRawSync(encodeURIComponent(model)).toString('base64')}</diagram></mxfile>`;
}

const given = process.argv.slice(2).map(Number);
console.log(`Node ${process.version}, ${cpus()[0].model}, one run each\n`);
console.log('| Nodes | Import, ms | Peak process so far, MB |\n| --: | --: | --: |');
for (const count of given.length > 0 ? given : [10_000, 100_000]) {
  const file = fileOf(count);
  const start = performance.now();
  const [{ diagram }] = (await importDrawio(file)).pages;
  const ms = Math.round(performance.now() - start);
  if (diagram.connections.length !== count - 1) throw new Error('The import lost connections.');
  console.log(`| ${count} | ${ms} | ${Math.round(process.resourceUsage().maxRSS / 1024)} |`);
}
