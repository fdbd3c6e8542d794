const corners = Array.from({ length: 32 }, (_, i) => {
  const angle = (i * Math.PI) / 16;
  const radius = i % 2 ? 0.86 : 1;
  return `${radius * Math.cos(angle)} ${radius * Math.sin(angle)}`;
});

// Grey in the toolbox, a dashed outline in the drag, and gold as a node.
DiagramSurface.defineShape({
  name: 'Badge',
  width: 108,
  height: 108,
  viewBox: '-1 -1 2 2',
  geometry: `M ${corners.join(' L ')} Z`,
  contentMargin: '16%',
  toolboxStyle: { fill: '#94a3b8', stroke: 'none' },
  cursorStyle: { fill: 'none', stroke: '#d97706', dash: '4 3' },
  nodeStyle: { fill: '#fcd34d', stroke: '#d97706' },
});
