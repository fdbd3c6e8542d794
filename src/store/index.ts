export { IndexedDbStore } from './indexed-db-store.js';
export type { DiagramStore, DiagramSummary, SaveTarget, StoredDiagram } from './types.js';
