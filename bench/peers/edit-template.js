import { COUNTRIES } from '../bodies.js';

const label = (path) => path.at(-1)[0].toUpperCase() + path.at(-1).slice(1);
const names = (path) => `id="order-${path.join('-')}" name="${path[0]}[${path.slice(1).join('][')}]"`;

const row = (path, control) =>
  `<div class="fl-row"><label for="order-${path.join('-')}" class="fl-label fl-required">${label(path)}</label>${control}</div>`;

/** With no `value`, it is a control of the blank row. */
function input(path, type, rules, value) {
  const [required, shown] = value ? ['required', ` value="{{${value}}}"`] : ['aria-required="true"', ''];
  return row(
    path,
    `<input type="${type}" ${names(path)} ${required}${rules} data-fl-check="${path.join('.')}" class="fl-input"${shown}>`,
  );
}

const text = (path, max, value) => input(path, 'text', ` minlength="1" maxlength="${max}"`, value);

const fieldset = (name, rows) =>
  `<fieldset id="order-${name}" class="fl-fieldset"><legend class="fl-legend">${label([name])}</legend>${rows.join('')}</fieldset>`;

const button = (action, classes, id, words) =>
  `<button type="submit" name="_action" value="${action}" formnovalidate class="${classes}" aria-describedby="${id}--label">${words}</button>`;

function line(key, isBlank) {
  const id = `order-lines-${key}`;
  const value = (name) => (isBlank ? undefined : `line.${name}`);
  return [
    `<fieldset id="${id}" class="fl-item" data-fl-row><legend class="fl-item-legend" id="${id}--label">`,
    `Lines, row <span data-fl-number>${isBlank ? '' : '{{number}}'}</span></legend><div>`,
    `<input type="hidden" name="_rows[]" value="lines.${key}">`,
    `<input type="hidden" ${names(['lines', key, 'id'])}${isBlank ? '' : ' value="{{line.id}}"'}>`,
    text(['lines', key, 'sku'], 20, value('sku')),
    text(['lines', key, 'title'], 100, value('title')),
    input(['lines', key, 'qty'], 'number', ' min="1" step="1"', value('qty')),
    input(['lines', key, 'price'], 'number', ' min="0" step="any"', value('price')),
    `<div class="fl-item-buttons">${button(`remove:lines.${key}`, 'fl-button fl-button-small', id, 'Remove')}</div>`,
    '</div></fieldset>',
  ].join('');
}

/** The edit page of the order, with all that is static written out. */
export const editSource = [
  '<form class="fl-form" method="post"><input type="hidden" name="_form" value="order">',
  fieldset('customer', [
    text(['customer', 'name'], 80, 'customer.name'),
    input(['customer', 'email'], 'email', '', 'customer.email'),
  ]),
  fieldset('address', [
    text(['address', 'street'], 100, 'address.street'),
    text(['address', 'city'], 50, 'address.city'),
    text(['address', 'zip'], 10, 'address.zip'),
    row(
      ['address', 'country'],
      `<select ${names(['address', 'country'])} required data-fl-check="address.country" class="fl-input"><option value="">Choose…</option>` +
        '{{#each countries}}<option value="{{value}}"{{#if selected}} selected{{/if}}>{{value}}</option>{{/each}}</select>',
    ),
  ]),
  '<fieldset id="order-lines" class="fl-fieldset" data-fl-list><legend class="fl-legend" id="order-lines--label">Lines</legend>',
  '<input type="hidden" name="_lists[]" value="lines:{{ids}}"><button type="submit" hidden>Submit</button>',
  `<div data-fl-rows>{{#each rows}}${line('{{@index}}', false)}{{/each}}</div>`,
  `<template data-fl-key="__row0__" data-fl-next="{{rows.length}}" data-fl-max="1000">${line('__row0__', true)}</template>`,
  button('add:lines', 'fl-button', 'order-lines', 'Add a row'),
  '</fieldset><input type="hidden" name="*[seen][]" value="{{seen}}"></form>',
].join('');

export const editContext = ({ customer, address, lines }, seen) => ({
  customer,
  address,
  countries: COUNTRIES.map((value) => ({ value, selected: value === address.country })),
  ids: lines.map(({ id }) => id).join(),
  rows: lines.map((line, index) => ({ line, number: index + 1 })),
  seen,
});
