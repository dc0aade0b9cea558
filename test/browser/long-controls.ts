import { Fieldset, FormElementManager } from 'fieldloom';

const TOWNS = { England: ['Leeds', 'Newport'], Wales: ['Newport', 'Bangor'] };
const STREETS = { Leeds: ['Briggate'], Newport: ['High Street'], Bangor: ['Deiniol Road'] };

const following = (sibling: string, lists) => ({
  dependsOn: [sibling],
  valueOptions: async ({ data }) => lists[data[sibling]] ?? [],
});

/** Choices that follow a sibling, in rows, and a count. */
export const trips = {
  note: { type: 'textarea', attributes: { maxlength: 5 }, options: { count: true } },
  stops: {
    type: 'collection',
    options: {
      targetElement: {
        type: Fieldset.with({
          land: { type: 'select', options: { valueOptions: Object.keys(TOWNS) } },
          town: { type: 'select', required: true, options: following('land', TOWNS) },
          street: { type: 'radio', options: following('town', STREETS) },
        }),
      },
    },
  },
  csrf: { type: 'csrf' },
  save: { type: 'submit' },
};

/** The other controls of long forms. */
export const particulars = {
  born: { type: 'date', required: true, hint: 'H', attributes: { class: 'own' }, options: { parts: true } },
  price: { type: 'decimal', required: true, options: { currency: 'GBP', suffix: 'a week' } },
  country: { type: 'country', options: { only: ['FR', 'GB', 'IE'], preferred: ['GB'] } },
  proof: { type: 'file', options: { removable: true, current: (name) => ({ name, url: `/files/${name}` }) } },
  csrf: { type: 'csrf' },
  save: { type: 'submit' },
};

const files = new Map<string, File>();

/** A manager that holds uploads. */
export const holding = new FormElementManager({
  secret: 'a secret of thirty-two bytes, or more',
  uploads: {
    put: async (key, file) => void files.set(key, new File([await file.arrayBuffer()], file.name, { type: file.type })),
    get: async (key) => files.get(key),
    delete: async (key) => void files.delete(key),
  },
});
