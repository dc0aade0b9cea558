// Serves the sign-up for request.js, and tells it the port and, when asked, the CPU time so far.
import express from 'express';
import { cpuTime } from './timing.js';

const app = express();

if (process.argv[2] === 'fieldloom') {
  const { forms, Signup } = await import('./fieldloom.js');
  app.post('/', async (request, response) => {
    const { data, errors } = await forms.get(Signup).handle(request);
    response.json(data ? { data } : { errors });
  });
} else {
  const { check, schemas } = await import('./peers/zod.js');
  app.post('/', express.urlencoded(), (request, response) => {
    const { data, errors } = check(schemas.signup, request.body);
    response.json(data ? { data } : { errors });
  });
}

const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => process.send(cpuTime()));
process.on('disconnect', () => process.exit());
