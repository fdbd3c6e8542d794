// This `Y` is for pages with a transport of their own. A provider's document has to come from the provider's copy.
export * as awareness from 'y-protocols/awareness';
export * as Y from 'yjs';
export * from './yjs/index.js';
