// What both the server and the browser render in the tests of React.

import { Form, FormCollection, FormErrorSummary, FormRow, useField } from 'fieldloom/react';
import { createElement as h, StrictMode, useEffect, useState } from 'react';
import { useFormStatus } from 'react-dom';

function Own({ path }) {
  const { props, id, label, errors, markers, extras } = useField(path);
  const error = errors.length > 0 && h('b', { id: `${id}--error` }, errors);
  return h('div', null, h('label', { htmlFor: id }, label), h('input', props), error, markers, extras);
}

const Header = () => h('header', null, h(FormErrorSummary));
const Status = () => h('output', null, useFormStatus().pending ? 'Saving' : 'Idle');
const row = (path) => h(FormRow, { path });

const layouts = {
  whole: () => [],
  rows: () => [h(Header), row('title'), h(FormCollection, { path: 'lines' }, row('lines.*.product')), row('save')],
  attachment: () => [row('born'), row('price'), h(Own, { path: 'proof' }), row('save')],
  own: () => [
    ...['title', 'urgent', 'place'].map((path) => h(Own, { path })),
    h(FormCollection, { path: 'lines' }, h(Own, { path: 'product' })),
    h(Status),
    row('save'),
  ],
};

async function save(previous, body) {
  if (previous !== null) throw new Error('The last view was sent along.');
  return (await fetch('/action', { method: 'POST', body })).json();
}

export function App({ first, layout = 'whole', action = save }) {
  const [view, setView] = useState(first);
  useEffect(() => void Object.assign(window, { setView }), []);
  return h(StrictMode, null, h(Form, { view, action }, ...layouts[layout]()));
}
