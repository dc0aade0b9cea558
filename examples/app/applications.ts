import { Router } from 'express';
import { Fieldset, Form } from 'fieldloom';
import { TableGateway } from 'fieldloom/db';
import { db } from './database.js';
import { forms } from './forms.js';

const MARKETS: Record<string, string[]> = {
  GB: ['Leeds Kirkgate', 'Norwich', 'Swansea'],
  IE: ['Cork English Market', 'Galway'],
  FR: ['Lille Wazemmes', 'Lyon Croix-Rousse'],
};

class About extends Fieldset.with({
  name: { label: 'Full name', lazySet: ['personName', 'oneLine'] },
  born: {
    type: 'date',
    label: 'Date of birth',
    hint: 'For example, 27 3 1990.',
    required: true,
    attributes: { autocomplete: 'bday' },
    options: { parts: true },
  },
  kind: {
    type: 'radio',
    label: 'How do you trade?',
    required: true,
    messages: { isEmpty: 'Choose how you trade' },
    options: { valueOptions: { person: 'Under my own name', company: 'As a company' } },
  },
}) {}

class Company extends Fieldset.with({
  name: { label: 'Company name', lazySet: 'oneLine', attributes: { autocomplete: 'organization' } },
}) {}

class Stall extends Fieldset.with({
  country: { type: 'country', required: true, options: { only: Object.keys(MARKETS) } },
  market: {
    type: 'select',
    required: true,
    options: { dependsOn: ['country'], valueOptions: ({ data }) => MARKETS[`${data.country}`] ?? [] },
  },
  goods: {
    type: 'textarea',
    label: 'Description of your goods',
    required: true,
    attributes: { maxlength: 200, rows: 4 },
    options: { count: true },
  },
  rent: {
    type: 'decimal',
    label: 'Highest rent',
    hint: 'We will not offer you a stall that costs more.',
    required: true,
    attributes: { class: 'narrow' },
    options: { currency: 'EUR', suffix: 'a week' },
  },
}) {}

class Documents extends Fieldset.with({
  insurance: {
    type: 'file',
    label: 'Proof of insurance',
    hint: 'PDF, PNG or JPEG, up to 2 MB.',
    required: true,
    validators: [
      { name: 'FileSize', options: { max: 2_000_000 } },
      { name: 'FileType', options: { types: ['application/pdf', 'image/png', 'image/jpeg'] } },
    ],
    // What is stored among the answers is the file's name.
    options: { current: (name) => ({ name: `${name}` }) },
  },
}) {}

class ApplicationForm extends Form.with(
  {
    about: { type: About, label: 'About you' },
    company: {
      type: Company,
      label: 'Your company',
      when: ({ data }) => (data.about as { kind: unknown }).kind === 'company',
    },
    stall: { type: Stall, label: 'Your stall' },
    documents: { type: Documents },
    save: { type: 'submit', label: 'Send application' },
  },
  { name: 'application', steps: { review: true }, attributes: { action: '/applications/new' } },
) {}

// The locale puts the day before the month.
const applicationForm = (session: string) => forms.get(ApplicationForm, { session, locale: 'en-GB' });

// The attachment is in the table too, as base64, so that the processes need no folder in common.
class Applications extends TableGateway.with({
  table: 'applications',
  columns: {
    id: { type: 'number', readonly: true },
    answers: { type: 'any', required: true },
    filename: { type: 'text', required: true },
    content: { type: 'text', required: true },
  },
}) {}

const applications = new Applications(db, forms);
await applications.createTable();

export const applicationPages = Router()
  .use((req, res, next) => {
    res.locals.section = req.baseUrl;
    next();
  })
  // The handler knows nothing of the steps.
  .all('/new', async (req, res) => {
    const form = applicationForm(res.locals.session);
    const result = await form.handle(req);
    if (!result.valid)
      return res
        .status(result.status)
        .render('application-form', { form, title: 'Apply for a stall', step: form.step });

    const file = result.data.documents.insurance;
    const answers = { ...result.data, documents: { insurance: file.name } };
    const content = Buffer.from(await file.arrayBuffer()).toString('base64');
    const saved = await applications.insert({ answers, filename: file.name, content });
    if (!saved.valid) throw new Error(`The application was not saved: ${saved.errors[0]?.message}`);
    res.redirect(303, `${req.baseUrl}/${saved.data.id}`);
  })
  .param('id', async (_req, res, next, id) => {
    res.locals.entity = await applications.find(id);
    next(res.locals.entity ? undefined : 'router');
  })
  .get('/:id', async (_req, res) => {
    const { entity, session } = res.locals;
    const form = await applicationForm(session).bind(entity.answers).load();
    res.render('application', { form, title: `Application ${entity.id}` });
  })
  .get('/:id/attachment', (_req, res) => {
    const { filename, content } = res.locals.entity;
    res.attachment(filename).type('application/octet-stream').send(Buffer.from(content, 'base64'));
  });
