const STYLES = ['rounded=1', 'ellipse;fillColor=#dae8fc', 'shape=cylinder3;size=15', 'text'];

/** Nodes of many sizes with HTML labels, each joined to the one before by an orthogonal edge. */
export function modelOf(count) {
  const cells = Array.from({ length: count }, (_, i) => {
    const box = `x="${(i % 300) * 200}" y="${Math.floor(i / 300) * 120}" width="${100 + (i % 37)}" height="${50 + (i % 23)}"`;
    const look = `value="Step &lt;b&gt;${i}&lt;/b&gt;" style="${STYLES[i % 4]};whiteSpace=wrap;html=1"`;
    const edge = `<mxCell id="e${i}" style="edgeStyle=orthogonalEdgeStyle" edge="1" parent="1" source="n${i - 1}" target="n${i}"/>`;
    return `<mxCell id="n${i}" ${look} vertex="1" parent="1"><mxGeometry ${box} as="geometry"/></mxCell>${i ? edge : ''}`;
  });
  return `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>${cells.join('')}</root></mxGraphModel>`;
}
