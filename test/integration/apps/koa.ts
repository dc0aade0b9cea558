import { bodyParser } from '@koa/bodyparser';
import { form as render } from 'fieldloom/helpers';
import Koa from 'koa';
import { ApplicationForm, forms, save, sessionOf } from './forms.ts';

const app = new Koa();
if (process.env.BODY_PARSER === 'on') app.use(bodyParser());

app.use(async (ctx) => {
  const form = forms.get(ApplicationForm, { session: sessionOf(ctx.get('cookie')) });
  const result = await form.handle(ctx);
  if (result.valid) {
    ctx.status = 303;
    ctx.redirect(`/applications/${await save(result.data)}`);
  } else {
    ctx.status = result.status;
    ctx.type = 'html';
    ctx.body = render(form);
  }
});

app.listen(Number(process.env.PORT), process.env.HOST);
