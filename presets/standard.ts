import { definePresets } from '../src/form/define/spec.js';
import { standardMessages } from './messages/index.js';

/**
 * Lazy sets for the fields that most applications have, and messages in nine more languages.
 * No set makes a field required.
 * Each placeholder starts with the name of its set, and its default is global, so that any level can change it.
 */
export const standardPresets = definePresets({
  // Rules are written in place: an entry in a registry would be replaced by an application's of the same name.
  lazySets: {
    personName: {
      type: 'text',
      filters: ['StripControls', 'Normalize', 'CollapseWhitespace'],
      validators: [{ name: 'StringLength', options: { max: ':personNameMax' } }],
      attributes: [{ autocomplete: 'name', autocapitalize: 'words', spellcheck: 'false' }],
    },
    email: {
      type: 'email',
      filters: ['NormalizeEmail'],
      // For a field that names another type, such as hidden.
      validators: ['EmailAddress'],
      attributes: [{ autocomplete: 'email', inputmode: 'email', spellcheck: 'false' }],
    },
    password: {
      type: 'password',
      validators: [{ name: 'StringLength', options: { max: ':passwordMax' } }],
      attributes: [{ autocomplete: 'current-password', spellcheck: 'false' }],
    },
    newPassword: {
      type: 'password',
      validators: [{ name: 'StringLength', options: { min: ':newPasswordMin', max: ':passwordMax' } }],
      attributes: [{ autocomplete: 'new-password', spellcheck: 'false' }],
    },
    slug: {
      type: 'text',
      // The Slug filter would turn text in another script into nothing, without a word.
      filters: ['StringTrim', 'StringToLower'],
      validators: ['Slug', { name: 'StringLength', options: { max: ':slugMax' } }],
      attributes: [{ autocomplete: 'off', autocapitalize: 'none', spellcheck: 'false' }],
    },
    title: {
      type: 'text',
      filters: ['StripControls', 'Normalize', 'CollapseWhitespace'],
      validators: [{ name: 'StringLength', options: { max: ':titleMax' } }],
      // Browsers take a field named "title" for Mr or Ms.
      attributes: [{ autocomplete: 'off' }],
    },
    phone: {
      type: 'tel',
      filters: ['CollapseWhitespace'],
      validators: [{ name: 'PhoneNumber', options: { international: ':phoneInternational' } }],
      attributes: [{ autocomplete: 'tel', inputmode: 'tel' }],
    },
    phoneE164: {
      type: 'tel',
      filters: [{ name: 'NormalizePhone', options: { country: ':phoneE164Country' } }],
      validators: [{ name: 'PhoneNumber', options: { country: ':phoneE164Country', international: true } }],
      attributes: [{ autocomplete: 'tel', inputmode: 'tel' }],
    },
    iban: {
      type: 'text',
      filters: ['NormalizeIban'],
      validators: ['Iban'],
      attributes: [{ autocomplete: 'off', autocapitalize: 'characters', spellcheck: 'false' }],
    },
    postCode: {
      type: 'text',
      filters: [{ name: 'NormalizePostCode', options: { country: ':postCodeCountry' } }],
      validators: [
        { name: 'PostCode', options: { country: ':postCodeCountry', countryField: ':postCodeCountryField' } },
      ],
      attributes: [{ autocomplete: 'postal-code', autocapitalize: 'characters', spellcheck: 'false' }],
    },
    url: {
      type: 'url',
      filters: [{ name: 'UriNormalize', options: { defaultScheme: 'https' } }],
      validators: [{ name: 'Uri', options: { schemes: ':urlSchemes' } }],
      attributes: [{ autocomplete: 'url', inputmode: 'url', spellcheck: 'false' }],
    },
    quantity: {
      type: 'number',
      validators: ['IsInt'],
      attributes: [{ min: ':quantityMin', max: ':quantityMax', inputmode: 'numeric' }],
    },
    money: {
      type: 'decimal',
      options: [{ scale: ':moneyScale' }],
      attributes: [{ min: ':moneyMin', max: ':moneyMax', inputmode: 'decimal', autocomplete: 'off' }],
    },
    richText: { type: 'textarea', filters: ['HtmlPurifier'] },
    submit: { type: 'submit' },
  },
  placeholders: {
    ':personNameMax': 200,
    ':passwordMax': 256,
    ':newPasswordMin': 12,
    ':slugMax': 100,
    ':titleMax': 200,
    ':phoneInternational': false,
    ':phoneE164Country': null,
    ':postCodeCountry': null,
    ':postCodeCountryField': null,
    ':urlSchemes': ['http', 'https'],
    ':quantityMin': 1,
    ':quantityMax': null,
    ':moneyScale': 2,
    ':moneyMin': 0,
    ':moneyMax': null,
  },
  messages: standardMessages.messages,
});
