// What a person does to a page, with real mouse and key input. Points are in diagram coordinates.

const SURFACE = 'diagram-surface';

/** Waits until frameworks have rendered and the surface has drawn. */
export function settled(page) {
  return page.$eval(SURFACE, async (surface) => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    await surface.updateComplete;
  });
}

export function recordsOf(page) {
  return page.$eval(SURFACE, ({ diagram }) =>
    JSON.parse(JSON.stringify({ nodes: diagram.nodes, connections: diagram.connections })),
  );
}

export function toClient(page, point) {
  return page.$eval(SURFACE, (surface, at) => ({ ...surface.toClient(at) }), point);
}

export const centreOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

async function dragClient(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
  await settled(page);
}

export async function drag(page, from, to) {
  await dragClient(page, await toClient(page, from), await toClient(page, to));
}

export async function dropTool(page, shape, point) {
  const tools = await page.$$('pierce/diagram-tool');
  const shapes = await Promise.all(tools.map((tool) => tool.evaluate((element) => element.type ?? element.shape)));
  const tool = tools[shapes.indexOf(shape)];
  if (!tool) throw new Error(`The toolbox has no ${shape}, only ${shapes.join(', ')}.`);
  await tool.scrollIntoView();
  await dragClient(page, centreOf(await tool.boundingBox()), await toClient(page, point));
}

export async function click(page, point, options) {
  const { x, y } = await toClient(page, point);
  await page.mouse.click(x, y, options);
  await settled(page);
}

/** Hovers over a node, then draws a line from the point on its right to the middle of another. */
export async function connect(page, from, to) {
  const centre = await toClient(page, centreOf(from));
  await page.mouse.move(centre.x, centre.y);
  await drag(page, { x: from.x + from.width, y: centreOf(from).y }, centreOf(to));
}

/** Takes keys such as `Control+z`. */
export async function press(page, keys) {
  const held = keys.split('+');
  for (const key of held) await page.keyboard.down(key);
  for (const key of held.reverse()) await page.keyboard.up(key);
  await settled(page);
}

export async function relabel(page, point, text) {
  await click(page, point, { count: 2 });
  await page.keyboard.type(text);
  await press(page, 'Enter');
}

/** The text that is drawn at a point, or near it. */
export async function textAt(page, point) {
  return page.$eval(
    SURFACE,
    (surface, { x, y }) => {
      const textsIn = (node) =>
        node instanceof Text ? [node] : [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes].flatMap(textsIn);
      const covers = (text) => {
        const range = document.createRange();
        range.selectNode(text);
        const { left, right, top, bottom, width } = range.getBoundingClientRect();
        return width > 0 && x > left - 16 && x < right + 16 && y > top - 8 && y < bottom + 8;
      };
      return textsIn(surface)
        .filter(covers)
        .map(({ data }) => data)
        .join('')
        .trim();
    },
    await toClient(page, point),
  );
}
