import { PluginManager, ServiceManager } from 'fieldloom';
import { expectTypeOf } from 'vitest';

const services = new ServiceManager<{ port: number; url: string }>({
  services: { port: 80 },
  factories: { url: (container) => `:${container.get('port').toFixed()}` },
});
expectTypeOf(services.get('url')).toEqualTypeOf<string>();
// @ts-expect-error: there is no such service
services.get('host');
// @ts-expect-error: the factory makes the wrong type
new ServiceManager<{ port: number }>({ factories: { port: () => '80' } });

const dates = new PluginManager<Date>({ kind: 'date', accepts: (plugin) => plugin instanceof Date });
expectTypeOf(dates.get('any', { year: 2030 })).toEqualTypeOf<Date>();
