// Answers one case of cost-cases.js, and prints its figures as JSON.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { form as render } from '../dist/helpers/index.js';
import { Form, FormElementManager } from '../dist/src/index.js';
import { cases } from './cost-cases.js';

/** Wall time counts other processes, and CPU time other threads, so the less of the two is nearer. */
function stopwatch() {
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    return Math.min(performance.now() - wall, (user + system) / 1000);
  };
}

/** Runs the work, and gives its time and the longest that it kept other callbacks waiting. */
async function watch(work) {
  let isDone = false;
  let longest = 0;
  const total = stopwatch();
  const done = nextTurn()
    .then(work)
    .finally(() => {
      isDone = true;
    });
  while (!isDone) {
    const turn = stopwatch();
    await nextTurn();
    longest = Math.max(longest, turn());
  }
  return { value: await done, total: total(), longest };
}

const { fields, settings, bound, body, type, encoding, isRich, hasManyRows, status = 422 } = cases[process.argv[2]]();
const forms = new FormElementManager({ secret: 'x'.repeat(32) });
if (isRich) forms.createInputFilter({ a: { filters: ['HtmlPurifier'] } }).validateSync({ a: '<b>Loads jsdom</b>' });

const form = forms.get(Form.with(fields, settings), { session: 'visitor' });
if (bound) form.bind(bound);
const headers = { 'content-type': type ?? 'application/x-www-form-urlencoded', 'content-encoding': encoding ?? '' };
const request = new Request('http://localhost/', { method: 'POST', headers, body });

const handled = await watch(() => form.handle(request));
const html = await watch(() => Buffer.from(render(form)).length);
const view = await watch(() => JSON.stringify(form.view()).length);
await form.dispose();

const times = { handling: handled.total, longest: handled.longest, html: html.total, view: view.total };
console.log(
  JSON.stringify({
    status: handled.value.status,
    expected: status,
    isRich,
    hasManyRows,
    pageSize: html.value,
    ...times,
  }),
);
