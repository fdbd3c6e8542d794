// A document has to come from the same copy of Yjs as its binding, so the bundles hand theirs out.
export * as awareness from 'y-protocols/awareness';
export * as Y from 'yjs';
export * from './yjs/index.js';
