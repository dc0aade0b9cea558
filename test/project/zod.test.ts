import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

// These run the build, which has a copy of Zod of its own.
function run(script: string): unknown {
  const options = { cwd: join(import.meta.dirname, '../..'), encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script], options));
}

const ours = `const { Form, FormElementManager } = await import('fieldloom');`;
const theirs = `const z = await import('zod'); z.config(z.locales.de());`;

test.each([
  ['before', theirs + ours],
  ['after', ours + theirs],
])("an application's Zod keeps its settings, and they stay its own, when it is imported %s", (_, imports) => {
  const [own, inForm, mistake] = run(`${imports}
    const forms = new FormElementManager();
    const schema = z.string().min(3);
    const { errors } = forms.createInputFilter({ a: {} }, { schema: z.object({ a: schema }) }).validateSync({ a: 'x' });
    let mistake;
    try {
      forms.createInputFilter({ a: { validators: [{ name: 'StringLength', options: { min: 'x' } }] } });
    } catch ({ message }) {
      mistake = message;
    }
    console.log(JSON.stringify([schema.safeParse('x').error.issues[0].message, errors[0].message, mistake]));`) as string[];
  expect(own).toMatch(/^Zu klein/);
  expect(inForm).toBe(own);
  expect(mistake).toMatch(/Bad option "min": Invalid input/);
});

test("importing the package sets nothing in an application's Zod", () => {
  expect(run(`${ours} console.log(JSON.stringify(Object.keys((await import('zod/mini')).config())));`)).toEqual([]);
});

test.each([
  ['zod', `z.string().meta({ title: 'Town' })`],
  ['zod/mini', `z.string().register(z.globalRegistry, { title: 'Town' })`],
])('a form from a schema of %s has its titles', (name, field) => {
  const script = `${ours} const z = await import('${name}');
    const form = new FormElementManager().get(Form.from(z.object({ a: ${field} }), {}, { name: 'address' }));
    console.log(JSON.stringify(form.get('a').label));`;
  expect(run(script)).toBe('Town');
});
