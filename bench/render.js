import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import Handlebars from 'handlebars';
import { form as render } from '../dist/helpers/index.js';
import { badValues, COUNTRIES, signupErrors, USERNAME } from './bodies.js';
import { editPage, loadOrder } from './edit.js';
import { forms, Signup } from './fieldloom.js';
import { editContext, editSource } from './peers/edit-template.js';

/** One row, with all that is static written out, as a hand-made template has it. */
function row(name, rules, control) {
  const id = `signup-${name}`;
  const label = name[0].toUpperCase() + name.slice(1);
  const ifBad = (html) => `{{#if errors.${name}}}${html}{{/if}}`;
  const isPassword = name === 'password' || name === 'confirm';
  const again = `<div id="${id}--notice" class="fl-notice">Enter ${label} again: it has not been saved</div>`;
  const [notice, described] = isPassword ? [again, ` aria-describedby="${id}--notice"`] : ['', ''];
  const shared = `id="${id}" name="${name}"${rules}${described}${ifBad(` aria-describedby="${id}--error" aria-invalid="true"`)} data-fl-check="${name}"`;
  const start = `<div class="fl-row${ifBad(' fl-row-invalid')}">`;
  const error = ifBad(`<div id="${id}--error" class="fl-errors"><div>{{errors.${name}}}</div></div>`);
  if (name === 'terms') {
    const box = `<input type="hidden" name="terms" value=""><input type="checkbox" ${shared} value="1"{{#if values.terms}} checked{{/if}}>`;
    return `${start}${error}<div class="fl-choice">${box}<label for="${id}" class="fl-required">Terms</label></div></div>`;
  }
  const required = rules.includes('required') ? ' fl-required' : '';
  return `${start}<label for="${id}" class="fl-label${required}">${label}</label>${notice}${error}${control(`${shared} class="fl-input"`, `{{values.${name}}}`)}</div>`;
}

const input = (type) => (attributes, value) =>
  `<input type="${type}" ${attributes}${type === 'password' ? '' : ` value="${value}"`}>`;
const options =
  '{{#each countries}}<option value="{{value}}"{{#if selected}} selected{{/if}}>{{value}}</option>{{/each}}';

const source = [
  '<form class="fl-form" method="post"><input type="hidden" name="_form" value="signup">',
  '{{#if errors}}<div id="signup--summary" class="fl-summary" tabindex="-1" autofocus><div role="alert">',
  '<h2 class="fl-summary-title">There is a problem</h2><ul class="fl-summary-list">',
  '{{#each errors}}<li><a href="#signup-{{@key}}">{{this}}</a></li>{{/each}}</ul></div></div>{{/if}}',
  row('name', ' required minlength="2" maxlength="80"', input('text')),
  row('email', ' required', input('email')),
  row('username', ` required pattern="${USERNAME.source.slice(1, -1)}"`, input('text')),
  row('password', ' required minlength="8"', input('password')),
  row('confirm', ' required', input('password')),
  row('age', ' required min="18" max="120" step="1"', input('number')),
  row('website', '', input('url')),
  row(
    'country',
    ' required',
    (attributes) => `<select ${attributes}><option value="">Choose…</option>${options}</select>`,
  ),
  row('bio', ' maxlength="500"', (attributes, value) => `<textarea ${attributes}>${value}</textarea>`),
  row('terms', ' required'),
  '</form>',
].join('');

function validated() {
  const form = forms.get(Signup).setData(signupErrors.body);
  form.isValid();
  form.getMessages();
  return form;
}

const HANDLEBARS = 'compiled Handlebars';

function signupJobs() {
  const form = validated();
  const context = {
    values: badValues,
    errors: Object.fromEntries(Object.entries(form.getMessages()).map(([name, [message]]) => [name, message])),
    countries: COUNTRIES.map((value) => ({ value, selected: value === badValues.country })),
  };
  // It compiles on its first call, which is not timed.
  const template = Handlebars.compile(source, { knownHelpersOnly: true });
  assert.deepEqual(render(form).split('><'), template(context).split('><'));
  return { fieldloom: () => render(validated()), validated, [HANDLEBARS]: () => template(context) };
}

function rowJobs() {
  const order = loadOrder();
  const page = editPage(order);
  const template = Handlebars.compile(editSource, { knownHelpersOnly: true });
  // The template is handed the digests that Fieldloom has to work out.
  const seen = /name="\*\[seen\]\[\]" value="(.*?)"/.exec(page)[1];
  const jobs = { fieldloom: () => editPage(order), [HANDLEBARS]: () => template(editContext(order, seen)) };
  assert.deepEqual(page.split('><'), jobs[HANDLEBARS]().split('><'));
  // Text that was joined piece by piece is only put together when it is sent.
  const sent = Object.entries(jobs).map(([name, job]) => [name, () => Buffer.byteLength(job())]);
  const inPieces = Object.entries(jobs).map(([name, job]) => [`${name}, still in pieces`, job]);
  return Object.fromEntries([...sent, ...inPieces]);
}

export const workloads = {
  signup: {
    jobs: signupJobs,
    // A form keeps some of its first rendering's work, so each call has a new one, whose own time is taken off.
    adjust(times) {
      times.fieldloom = times.fieldloom.map((micros, round) => micros - times.validated[round]);
      delete times.validated;
    },
    targets: [['Rendering the sign-up with 4 errors', 'fieldloom', HANDLEBARS, 0.5]],
  },
  rows: { jobs: rowJobs, targets: [['Binding and rendering 50 rows', 'fieldloom', HANDLEBARS, 0.8]] },
};
