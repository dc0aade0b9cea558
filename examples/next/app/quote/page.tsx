import { Form } from 'fieldloom/react';
import { redirect } from 'next/navigation';
import { quoteForm } from './quote-form';

async function send(_: unknown, data: FormData) {
  'use server';
  const form = await quoteForm();
  const result = await form.handle(data);
  if (!result.valid) return form.view();
  const { design, terms } = result.data;
  const sent = `${design.colour} ${design.cloth} by ${terms.due}, with a sketch of ${design.sketch.size} bytes`;
  redirect(`/quote?${new URLSearchParams({ sent })}`);
}

export default async function Page({ searchParams }: { searchParams: Promise<{ sent?: string }> }) {
  const { sent } = await searchParams;
  if (sent) return <output>{sent}</output>;
  const form = await (await quoteForm()).load();
  return <Form view={form.view()} action={send} theme="tailwind" />;
}
