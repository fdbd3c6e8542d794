class Branch extends Map<unknown, Branch> {
  result: unknown;
}

/** Most cells of a large page look alike, so what follows from their styles is worked out once. */
export class Memo {
  readonly #root = new Branch();

  /** What `make` gave for these keys, which are compared by identity. The first key says what kind of result it is. */
  get<Result extends object>(keys: readonly unknown[], make: () => Result): Result {
    let branch = this.#root;
    for (const key of keys) branch = branch.get(key) ?? branch.set(key, new Branch()).get(key)!;
    return (branch.result ??= make()) as Result;
  }
}
