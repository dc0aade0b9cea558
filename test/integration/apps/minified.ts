import { Form, FormElementManager } from 'fieldloom';

const fields = { note: { type: 'text' } } as const;
const named = (name: string): { name?: string } => (process.env.NAMES === 'on' ? { name } : {});

// A minifier gives the same name to what stands in different scopes.
function keepForm() {
  class KeepForm extends Form.with(fields, named('keep')) {}
  return KeepForm;
}

function eraseForm() {
  class EraseForm extends Form.with(fields, named('erase')) {}
  return EraseForm;
}

const forms = new FormElementManager();
const [keep, erase] = [forms.get(keepForm()), forms.get(eraseForm())];
const body = new URLSearchParams({ _form: keep.name, note: 'a' });
const request = new Request('http://localhost/', { method: 'POST', body });

Promise.all([keep.handle(request), erase.handle(request)]).then((results) => {
  console.log(`valid: ${results.map(({ valid }) => valid).join(', ')}`);
});
