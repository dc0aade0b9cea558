import { checked, order } from './bodies.js';
import { forms, orderInputs } from './fieldloom.js';
import { check, schemas } from './peers/zod.js';

const filter = forms.createInputFilter(orderInputs());
const { expected } = order(50);
const workload = { body: JSON.stringify(expected), expected };

const headers = { 'content-type': 'application/json' };
const request = (body) => new Request('http://localhost/', { method: 'POST', headers, body });

const beside = (title, ours, peer, theirs) => ({
  jobs: async () => ({
    fieldloom: await checked('fieldloom', ours, workload),
    [peer]: await checked(peer, theirs, workload),
  }),
  targets: [[title, 'fieldloom', peer, 1.5]],
});

export const workloads = {
  parsed: beside(
    'JSON of 50 rows: `JSON.parse` and `validateSync`',
    (body) => filter.validateSync(JSON.parse(body)),
    'JSON.parse + zod',
    (body) => check(schemas.jsonOrder, JSON.parse(body)),
  ),
  handle: beside(
    '`handle` of a Web `Request` with that JSON',
    (body) => filter.handle(request(body)),
    'request.json() + zod',
    async (body) => check(schemas.jsonOrder, await request(body).json()),
  ),
};
