// Not part of the application: the build fails if the typings let one of these mistakes through.
export const samples = [
  // @ts-expect-error A coordinate is a number.
  <shape-node x={true} />,
  // @ts-expect-error That is another event's detail.
  <diagram-surface ondiagram-change={(event) => event.detail.selection} />,
  <diagram-connection from="a" from-point="right" to="b" z="4" className="urgent" />,
];
