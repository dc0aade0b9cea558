import { All, Controller, Module, Req, Res } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Request, Response } from 'express';
import { form as render } from 'fieldloom/helpers';
import { ApplicationForm, forms, save, sessionOf } from './forms.ts';

@Controller('apply')
class ApplyController {
  @All()
  async apply(@Req() req: Request, @Res() res: Response): Promise<void> {
    const form = forms.get(ApplicationForm, { session: sessionOf(req.headers.cookie) });
    const result = await form.handle(req);
    if (result.valid) res.redirect(303, `/applications/${await save(result.data)}`);
    else res.status(result.status).send(render(form));
  }
}

@Module({ controllers: [ApplyController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { bodyParser: process.env.BODY_PARSER === 'on' });
await app.listen(Number(process.env.PORT), String(process.env.HOST));
