export const MAX_CHARACTERS = 2_000_000;
/** Subgraphs and notes count as nodes. */
export const MAX_NODES = 5_000;
export const MAX_LINKS = 10_000;
export const MAX_LABEL = 20_000;
export const MAX_NESTING = 50;
/** The style classes that one statement gives. */
export const MAX_CLASSES = 50;
