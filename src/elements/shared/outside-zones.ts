interface Zoned {
  readonly Zone?: { readonly root: { run<Result>(action: () => Result): Result } };
}

/** Listeners and timers set up in here do not set off Angular's change detection, which zone.js would have them do. */
export function outsideZones<Result>(action: () => Result): Result {
  const zone = (globalThis as Zoned).Zone;
  return zone ? zone.root.run(action) : action();
}
