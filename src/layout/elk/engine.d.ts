// scripts/wrap-elk.mjs generates engine.js from elkjs.

/** Makes ELK answer the messages of `scope`. The function refers to nothing outside itself. */
export function start(scope: object, globals: object): void;

/** The address of the file that holds the engine. Run as a worker named `diagram-surface-elk`, it starts itself. */
export const url: string | undefined;
