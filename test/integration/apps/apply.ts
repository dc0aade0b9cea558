import { form as render } from 'fieldloom/helpers';
import { ApplicationForm, forms, save, sessionOf } from './forms.ts';

export async function apply(request: Request): Promise<Response> {
  const form = forms.get(ApplicationForm, { session: sessionOf(request.headers.get('cookie')) });
  try {
    const result = await form.handle(request);
    if (result.valid) {
      const id = await save(result.data);
      return new Response(null, { status: 303, headers: { location: `/applications/${id}` } });
    }
    const headers = { 'content-type': 'text/html; charset=utf-8' };
    return new Response(render(form), { status: result.status, headers });
  } finally {
    await form.dispose();
  }
}
