import { Fieldset, Form, FormElementManager } from 'fieldloom';
import { describe, expect, it } from 'vitest';

const house = {
  lazySets: { button: { type: 'submit' } },
  '*': (form) =>
    form
      .add({ name: 'save', lazySet: 'button', label: 'Save' })
      .add({ name: 'source', type: 'hidden', default: 'web' })
      .setAttribute('class', 'house')
      .setAttribute('novalidate', true),
};
const forms = new FormElementManager({ presets: house });
const names = (form, path = '') => form.get(path).children.map(({ path }) => path);

class Note extends Form.with({ text: { type: 'text' } }) {}

describe("the '*' hook", () => {
  it('adds to every form, and to no fieldset or input filter', () => {
    const form = forms.get(Note.with({ inner: { type: Fieldset.with({ a: {} }) } }));
    expect([names(form), names(form, 'inner')]).toEqual([['text', 'inner', 'source', 'save'], ['inner.a']]);
    expect(names(forms.create({ elements: [{ name: 'a' }] })).sort()).toEqual(['a', 'save', 'source']);
    expect(forms.createInputFilter({ a: {} }).validateSync({ a: 1 }).data).toEqual({ a: 1 });
    expect(names(new FormElementManager().get(Note))).toEqual(['text']);
  });

  it('runs once for each form class and manager', () => {
    let runs = 0;
    const presets = { '*': () => void runs++ };
    class Dynamic extends Note {
      init() {
        this.add({ name: 'more' });
      }
    }
    const manager = new FormElementManager({ presets });
    for (const type of [Note, Dynamic, Note, Dynamic]) manager.get(type);
    expect(runs).toBe(2);
    new FormElementManager({ presets }).get(Note);
    expect(runs).toBe(3);
  });

  it('keeps its buttons after all that is added later', () => {
    class Later extends Note {
      init() {
        this.add({ name: 'preview', type: 'submit' });
      }
    }
    expect(names(forms.get(Later).add({ name: 'last' })).slice(-3)).toEqual(['preview', 'last', 'save']);
  });

  it('gives way to a field of the form, in that place', () => {
    const form = forms.get(Form.with({ save: { type: 'submit', label: 'Send' }, text: {} }));
    expect([names(form), form.get('save').label]).toEqual([['save', 'text', 'source'], 'Send']);
    expect(forms.create({ elements: [{ name: 'save', label: 'Own' }] }).get('save').label).toBe('Own');
  });

  it('gives way to null, also in a subclass', () => {
    class Bare extends Note.with({ save: null }) {}
    expect(names(forms.get(Bare.with({ more: {} })))).toEqual(['text', 'more', 'source']);
  });

  it('gives way to init(), in that form alone', () => {
    class Changed extends Note {
      init() {
        if (this.getOption('change')) this.remove('source').add({ name: 'save', type: 'submit', label: 'Send' });
      }
    }
    const form = forms.get(Changed, { options: { change: true } });
    expect([names(form), form.get('save').label]).toEqual([['text', 'save'], 'Send']);
    expect(names(forms.get(Changed))).toEqual(['text', 'source', 'save']);
  });

  it("sets attributes below the form's own", () => {
    const form = forms.get(Note.with({}, { attributes: { class: 'own', novalidate: false } }));
    expect(form.attributes).toMatchObject({ class: 'house own', novalidate: false });
  });

  it("sets a hydrator below the form's own", () => {
    class Person {
      setName(name) {
        this.viaSetter = name;
      }
    }
    const manager = new FormElementManager({ presets: { '*': (form) => form.setHydrator('ClassMethods') } });
    const saved = (settings) =>
      manager
        .get(Form.with({ name: {} }, { object: Person, ...settings }))
        .setData({ name: 'Ada' })
        .getData();
    expect({ ...saved() }).toEqual({ viaSetter: 'Ada' });
    expect({ ...saved({ hydrator: 'ObjectProperty' }) }).toEqual({ name: 'Ada' });
  });

  it('runs for each preset object in order, so that a later one can replace or remove', () => {
    const later = { '*': (form) => form.remove('source').add({ name: 'save', type: 'submit', label: 'Go' }) };
    const form = new FormElementManager({ presets: [house, later] }).get(Note);
    expect([names(form), form.get('save').label]).toEqual([['text', 'save'], 'Go']);
  });

  it('guards every POST form with a token, and no GET form', async () => {
    const presets = { '*': (form) => form.add({ name: 'csrf', type: 'csrf' }) };
    const manager = new FormElementManager({ presets, secret: 's'.repeat(32) });
    const get = () => manager.get(Note, { session: 'one' });
    expect((await get().setData({ text: 'a' }).validate()).status).toBe(403);
    const signed = { text: 'a', csrf: get().get('csrf').value };
    expect((await get().setData(signed).validate()).data).toEqual({ text: 'a' });
    const search = manager.get(Note.with({}, { attributes: { method: 'get' } }));
    expect((await search.handle(new Request('http://localhost/?text=a'))).data).toEqual({ text: 'a' });
  });

  it('has its mistakes reported on the form and the field', () => {
    const manager = new FormElementManager({ presets: { '*': (form) => form.add({ name: 'a', requred: true }) } });
    expect(() => manager.get(Note)).toThrow('Note, field "a": Unknown key "requred". Did you mean "required"?');
  });
});
