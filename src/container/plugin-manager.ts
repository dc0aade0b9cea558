import { DefinitionError } from '../support/mistake.js';
import type { ServiceLocator } from '../support/rule.js';
import type { BuildOptions, ServiceConfig } from './config.js';
import { ServiceManager } from './service-manager.js';

/** What a plugin manager holds. */
export interface PluginContract {
  /** What messages call a plugin: "filter". */
  readonly kind: string;
  accepts(plugin: unknown): boolean;
  /** What `accepts` asks for, to finish "It must be …". */
  readonly expected?: string | undefined;
}

/** A container for one kind of thing. Names match in any letter case, and every plugin is checked. */
export class PluginManager<T> extends ServiceManager<Record<string, T>> {
  readonly #contract: PluginContract;
  readonly #application: ServiceLocator | undefined;

  /** Factories are given `parent`, but it is never asked for a plugin. */
  constructor(contract: PluginContract, config: ServiceConfig = {}, parent?: ServiceLocator) {
    super(config as ServiceConfig<Record<string, T>>);
    if (typeof contract?.kind !== 'string' || typeof contract.accepts !== 'function') {
      throw new DefinitionError('A plugin manager takes its contract first: { kind, accepts }.');
    }
    this.#contract = contract;
    this.#application = parent;
  }

  /** The plugin. With options it is built afresh and not kept. */
  override get(name: string, options?: BuildOptions): T {
    return options === undefined ? super.get(name) : this.build(name, options);
  }

  protected override keyOf(name: string): string {
    return name.toLowerCase();
  }

  protected override get kind(): string {
    return this.#contract.kind;
  }

  protected override get container(): ServiceLocator {
    return this.#application ?? this;
  }

  protected override check(plugin: unknown, name: string): void {
    super.check(plugin, name);
    if (this.#contract.accepts(plugin)) return;
    const { kind, expected } = this.#contract;
    throw new DefinitionError(`"${name}" is not a valid ${kind}.${expected ? ` It must be ${expected}.` : ''}`);
  }
}
