/** Whether a point is inside a polygon: a ray from it crosses the edge an odd number of times. */
function encloses(polygon, { x, y }) {
  let inside = false;
  polygon.forEach((a, index) => {
    const b = polygon.at(index - 1);
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

function boxAround(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** Selects the nodes whose middles lie in a freehand loop. Its name makes it replace the rubber band. */
export function lasso() {
  let loop = [];
  return {
    name: 'band',
    overlay: () => [{ path: loop, closed: true, part: 'band' }],
    drag(press, surface) {
      if (!press.background) return undefined;
      const before = surface.selection;
      loop = [press.point];
      return {
        move({ point }) {
          loop.push(point);
          const caught = surface
            .itemsIn(boxAround(loop))
            .filter((item) => 'shape' in item)
            .filter(({ x, y, width, height }) => encloses(loop, { x: x + width / 2, y: y + height / 2 }));
          surface.selection = [...(press.shift ? before : []), ...caught.map(({ id }) => id)];
        },
        finish: () => (loop = []),
        cancel() {
          loop = [];
          surface.selection = before;
        },
      };
    },
  };
}
