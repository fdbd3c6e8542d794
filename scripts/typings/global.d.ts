declare global {
  /** Set by the classic script, dist/diagram-surface.min.js. */
  var DiagramSurface: typeof import('../modules/bundle.js');
}

export {};
