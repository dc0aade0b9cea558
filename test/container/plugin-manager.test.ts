import {
  defineFilter,
  defineValidator,
  Element,
  Form,
  FormElementManager,
  issue,
  PluginManager,
  ServiceManager,
} from 'fieldloom';
import { describe, expect, it } from 'vitest';

class Exporter {
  constructor(readonly given?: unknown) {}
}
const contract = {
  kind: 'exporter',
  accepts: (plugin: unknown) => plugin instanceof Exporter,
  expected: 'an Exporter',
};

describe("an application's own plugin manager", () => {
  it('matches names in any letter case, and lists them as they were spelt', () => {
    const plugins = new PluginManager(contract, {
      invokables: { Csv: Exporter },
      aliases: { Sheet: 'CSV', csv: 'Csv' },
    });
    expect(plugins.get('sheet')).toBe(plugins.get('cSV'));
    expect(plugins.names()).toEqual(['Csv', 'Sheet']);
    expect(() => plugins.get('cvs')).toThrow('Unknown exporter "cvs". Did you mean "Csv"?');
  });

  it('builds afresh when it is given options', () => {
    const plugins = new PluginManager<Exporter>(contract, { invokables: { csv: Exporter } });
    expect([plugins.get('csv', { tabs: true }).given, plugins.get('csv').given]).toEqual([{ tabs: true }, undefined]);
  });

  it.each([
    { services: { a: {} } },
    { factories: { a: () => 1 } },
    { invokables: { a: Exporter }, delegators: { a: [() => 1] } },
  ])('holds %j to its contract', (config) => {
    expect(() => new PluginManager(contract, config).get('a')).toThrow(
      '"a" is not a valid exporter. It must be an Exporter.',
    );
  });

  it('takes dependencies from its parent, but never plugins', () => {
    const parent = new Map([['disk', new Exporter()]]);
    const config = { invokables: { csv: Exporter, pdf: Exporter }, dependencies: { csv: ['disk'], pdf: ['fonts'] } };
    const plugins = new PluginManager<Exporter>(contract, config, parent);
    expect(plugins.get('csv').given).toBe(parent.get('disk'));
    expect(plugins.has('disk')).toBe(false);
    expect(() => plugins.get('pdf')).toThrow('Needed by: pdf -> fonts.');
  });

  it('shows a cycle that runs through its parent', () => {
    const parent: ServiceManager = new ServiceManager({ factories: { report: () => plugins.get('csv') } });
    const plugins = new PluginManager(contract, { factories: { csv: (services) => services.get('report') } }, parent);
    expect(() => plugins.get('csv')).toThrow('csv -> report -> csv');
  });

  it('needs a contract', () => {
    expect(() => new PluginManager({ invokables: {} } as any)).toThrow(/contract first/);
  });
});

describe('the containers of a FormElementManager', () => {
  const adding = (suffix: unknown) => defineFilter({ create: () => (value) => `${value}${suffix}` });
  const through = (forms: FormElementManager, name: string) =>
    forms.createInputFilter({ a: { filters: [name] } }).validateSync({ a: 'x' });

  it.each([
    ['elements', 'textarea'],
    ['filters', 'StringTrim'],
    ['validators', 'EmailAddress'],
    ['hydrators', 'ClassMethods'],
  ] as const)('%s is a plugin manager with a contract', (section, name) => {
    const plugins = new FormElementManager({ [section]: { odd: () => ({}) } })[section];
    expect(plugins).toBeInstanceOf(PluginManager);
    expect(plugins.names()).toEqual(expect.arrayContaining([name, 'odd']));
    expect(() => plugins.get('odd')).toThrow(`"odd" is not a valid ${section.slice(0, -1)}`);
  });

  it.each([[{ mark: '!' }], [new Map([['mark', '!']])], [new ServiceManager({ factories: { mark: () => '!' } })]])(
    "give a plugin's factory the services in %o",
    (services) => {
      const forms = new FormElementManager({
        services,
        filters: { Mark: (container) => adding(container.get('mark')) },
      });
      expect(forms.services.get('mark')).toBe('!');
      expect(through(forms, 'mark')).toMatchObject({ data: { a: 'x!' } });
    },
  );

  it('let a provider override a built-in, and a map override a provider, in one manager only', () => {
    const providers = [{ filters: { services: { stringtrim: adding(1) } } }];
    const managers = [{ providers }, { providers, filters: { StringTrim: adding(2) } }, {}].map(
      (config) => new FormElementManager(config),
    );
    expect(managers.map((forms) => through(forms, 'StringTrim'))).toMatchObject(
      ['x1', 'x2', 'x'].map((a) => ({ data: { a } })),
    );
  });

  it("take a provider's services, validators and presets together", () => {
    const Unused = defineValidator({
      messages: { taken: '{label} is taken' },
      create:
        (_, { services }) =>
        (value) =>
          (services.get('names') as unknown[]).includes(value) ? issue('taken') : undefined,
    });
    const provider = {
      services: { factories: { names: () => ['kim'] } },
      validators: { services: { Unused }, aliases: { Free: 'Unused' } },
      presets: { validators: { available: { name: 'Free' } } },
    };
    const filter = new FormElementManager({ providers: [provider] }).createInputFilter({
      user: { validators: ['available'] },
    });
    expect(filter.validateSync({ user: 'kim' })).toMatchObject({
      errors: [{ key: 'taken', message: 'User is taken' }],
    });
  });

  it('make a new element or form each time', () => {
    class Search extends Form.with({ q: { type: 'text' } }) {}
    const { elements } = new FormElementManager({ elements: { search: Search } });
    expect(elements.get('text')).toBeInstanceOf(Element);
    expect(elements.get('Search')).toBeInstanceOf(Search);
    expect(elements.get('search')).not.toBe(elements.get('search'));
  });

  it("do not pretend to apply a rule's options", () => {
    expect(() => new FormElementManager().validators.get('StringLength', { min: 2 })).toThrow(/no creation options/);
  });
});
