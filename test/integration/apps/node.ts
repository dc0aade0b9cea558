import { createServer } from 'node:http';
import { form as render } from 'fieldloom/helpers';
import { ApplicationForm, forms, save, sessionOf } from './forms.ts';

const server = createServer(async (req, res) => {
  try {
    const form = forms.get(ApplicationForm, { session: sessionOf(req.headers.cookie) });
    const result = await form.handle(req);
    if (result.valid) res.writeHead(303, { location: `/applications/${await save(result.data)}` }).end();
    else res.writeHead(result.status, { 'content-type': 'text/html; charset=utf-8' }).end(render(form));
  } catch (error) {
    console.error(error);
    res.writeHead(500).end();
  }
});

server.listen(Number(process.env.PORT), process.env.HOST);
