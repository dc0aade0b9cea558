import { randomBytes } from 'node:crypto';
import { definePresets, FormElementManager } from 'fieldloom';
import { dbProvider, tableStore } from 'fieldloom/db';
import { standardPresets } from 'fieldloom/presets';
import { db } from './database.js';

/** Rules that several forms and tables share. */
const presets = definePresets({
  validators: {
    length: { name: 'StringLength', options: { min: ':min', max: ':max' } },
    unused: { name: 'NoRecordExists', options: { table: ':table', field: ':column', exclude: 'id' } },
  },
  lazySets: {
    oneLine: { type: 'text', required: true, filters: ['CollapseWhitespace'], validators: ['length'] },
    unique: { required: true, validators: ['unused'] },
  },
  placeholders: { ':min': 2, ':max': 80 },
  '*': (form) => {
    form.add({ name: 'csrf', type: 'csrf' });
    form.add({ name: 'save', type: 'submit' });
    // The server's messages show, not the browser's bubbles.
    form.setAttribute('novalidate', true);
  },
});

export const forms = new FormElementManager({
  presets: [standardPresets, presets],
  providers: [dbProvider(db)],
  // Holds a file from the page on which it is chosen until its form is accepted.
  uploads: tableStore(db),
  // Without SECRET, a form that was opened before a restart must be sent twice.
  secret: process.env.SECRET || randomBytes(32).toString('hex'),
});

// This lets the compiler check the names of sets, and see which make a field required.
declare module 'fieldloom' {
  interface Register {
    presets: [typeof standardPresets, typeof presets];
  }
}
