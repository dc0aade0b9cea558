import { Form, type InferData } from 'fieldloom';
import { expectTypeOf } from 'vitest';

const regions: Record<string, string[]> = { GB: ['Kent'] };

class Application extends Form.with({
  country: { type: 'country', required: true, options: { preferred: ['GB'], only: ['GB', 'FR'] } },
  languages: { type: 'language', attributes: { multiple: true } },
  currency: { type: 'currency' },
  zone: { type: 'timezone', required: true },
  region: {
    type: 'select',
    options: { dependsOn: ['country'], valueOptions: ({ data }) => regions[String(data.country)] ?? [] },
  },
  born: { type: 'date', required: true, options: { parts: true } },
  story: { type: 'textarea', options: { count: true, prefix: '“', suffix: '”' } },
  fee: { type: 'decimal', required: true, options: { currency: 'GBP' } },
  kept: { type: 'file', required: true, options: { current: (value) => ({ name: 'CV', url: `/files/${value}` }) } },
  photo: {
    type: 'file',
    required: true,
    options: { current: (name: string) => ({ name, url: `/photos/${name}` }), removable: true },
  },
}) {}

expectTypeOf<InferData<Application>>().toEqualTypeOf<{
  country: string;
  languages: string[];
  currency: string | null;
  zone: string;
  region: string | null;
  born: string;
  story: string | null;
  fee: string;
  kept: File;
  photo: File | null;
}>();

// Without `elements` in Register, these names may be an application's own elements.
class Address {
  country: 'DE' | 'GB' = 'DE';
  currency = { code: 'EUR' };
}
Form.with({ country: { type: 'country' }, currency: { type: 'currency' } }, { object: Address });
