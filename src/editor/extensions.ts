import { DiagramError } from '../records/error.js';
import { nearest, suggesting } from '../records/spelling.js';
import type { Command, Feature } from './extension.js';
import { isEnabledIn, type Settings } from './settings.js';

/** An extension, with what its members are handed: the surface for a page's, and the editor for a built-in one. */
export interface Installed {
  readonly extension: Feature<unknown>;
  readonly host: unknown;
  readonly commands: Readonly<Record<string, Command<unknown>>>;
}

export interface InstalledCommand {
  readonly command: Command<unknown>;
  readonly owner: Installed;
}

type Hook =
  'drag' | 'doubleClick' | 'handles' | 'overlay' | 'menu' | 'snap' | 'placed' | 'dropped' | 'filter' | 'paste';

interface Owner {
  readonly settings: Settings;
  readonly host: { reportError(error: unknown): void };
}

/** The extensions of one editor: which are on, and calls to them that survive their errors. */
export class Extensions {
  readonly #owner: Owner;
  readonly #onChange: () => void;
  #all: Installed[] = [];
  /** The newest first. */
  #active: Installed[] = [];
  #commands = new Map<string, InstalledCommand>();
  readonly #running = new Map<Installed, (() => void) | void>();
  /** Members whose last call failed. Some are called for every frame, and one report is enough. */
  readonly #failing = new WeakMap<Installed, Set<string>>();
  readonly #slips = new Set<string>();

  constructor(owner: Owner, onChange: () => void) {
    this.#owner = owner;
    this.#onChange = onChange;
  }

  get active(): readonly Installed[] {
    return this.#active;
  }

  /** Every command, the newest last, including those of extensions that are off or replaced. */
  get commands(): ReadonlyMap<string, InstalledCommand> {
    return this.#commands;
  }

  /** Returns the function that removes them, which brings back any that they replaced. `commands` stand in for theirs. */
  add<Host>(extensions: readonly Feature<Host>[], host: Host, commands?: Record<string, Command<Host>>): () => void {
    if (extensions.some((extension) => typeof extension?.name !== 'string' || !extension.name)) {
      throw new DiagramError('invalid-extension', 'An extension is an object with a name.');
    }
    const added = extensions.map((extension): Installed => ({
      extension,
      host,
      commands: commands ?? extension.commands ?? {},
    }));
    this.#all.push(...added);
    this.refresh();
    return () => {
      this.#all = this.#all.filter((installed) => !added.includes(installed));
      this.refresh();
    };
  }

  /** A name that no extension has is a feature of the surface itself, which is on unless it is disabled. */
  isOn(name: string): boolean {
    const hasName = ({ extension }: Installed): boolean => extension.name === name;
    return this.#all.some(hasName) ? this.#active.some(hasName) : !this.#owner.settings.disabled.has(name);
  }

  /** A warning, once each, for the names in `enable` that look like misspelt features. Others may be of extensions to come. */
  newSlips(): string[] {
    const known = ['all', ...this.#all.map(({ extension }) => extension.name)];
    return [...this.#owner.settings.enabled].flatMap((name) => {
      const meant = known.includes(name) || this.#slips.has(name) ? undefined : nearest(name, known);
      if (meant) this.#slips.add(name);
      return meant ? [`enable: there is no feature "${name}".${suggesting(meant)}`] : [];
    });
  }

  /** Follows a change of the list or of the settings. */
  refresh(): void {
    const { settings } = this.#owner;
    // A replacement takes the place of what it replaces, so it is asked in the same turn.
    const named = new Map(this.#all.map((installed) => [installed.extension.name, installed]));
    const active = [...named.values()].filter(({ extension: { name, optional } }) =>
      optional ? isEnabledIn(settings, name) : !settings.disabled.has(name),
    );
    this.#commands = new Map();
    for (const owner of [...this.#all.filter((installed) => !active.includes(installed)), ...active]) {
      for (const [name, command] of Object.entries(owner.commands)) {
        this.#commands.delete(name);
        this.#commands.set(name, { command, owner });
      }
    }
    this.#active = active.reverse();
    this.#startAndStop();
    this.#onChange();
  }

  /** Runs a member of an extension. If it throws, the error is reported and the result is undefined. */
  guard<Result>(installed: Installed, member: string, call: () => Result): Result | undefined {
    const failing = this.#failing.get(installed);
    try {
      const result = call();
      failing?.delete(member);
      return result;
    } catch (error) {
      if (failing?.has(member)) return undefined;
      if (/^(handles|overlay|snap|placed|filter|enabled .*)$/.test(member)) {
        this.#failing.set(installed, (failing ?? new Set<string>()).add(member));
      }
      this.#owner.host.reportError(error);
      return undefined;
    }
  }

  /** The first answer that an extension gives through a hook, asking the newest first. */
  first<Result>(hook: Hook, call: (installed: Installed) => Result | undefined | void): Result | undefined {
    for (const installed of this.#active) {
      const result =
        typeof installed.extension[hook] === 'function' && this.guard(installed, hook, () => call(installed));
      if (result) return result;
    }
    return undefined;
  }

  /** All that the extensions give through a hook, the newest's first. */
  collect<Result>(hook: Hook, call: (installed: Installed) => readonly Result[] | undefined | void): Result[] {
    return this.#active.flatMap(
      (installed) =>
        (typeof installed.extension[hook] === 'function'
          ? this.guard(installed, hook, () => [...(call(installed) ?? [])])
          : undefined) ?? [],
    );
  }

  #startAndStop(): void {
    for (const [installed, stop] of this.#running) {
      if (this.#active.includes(installed)) continue;
      this.#running.delete(installed);
      if (typeof stop === 'function') this.guard(installed, 'setup', stop);
    }
    for (const installed of this.#active) {
      if (!installed.extension.setup || this.#running.has(installed)) continue;
      // Marked first, as `setup` may add further extensions.
      this.#running.set(installed, undefined);
      this.#running.set(
        installed,
        this.guard(installed, 'setup', () => installed.extension.setup!(installed.host)),
      );
    }
  }
}
