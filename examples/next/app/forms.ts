import { diskStore, FormElementManager } from 'fieldloom';
import { cookies } from 'next/headers';

// Next may load this module more than once. Without SECRET, a form that was opened before a restart must be sent twice.
process.env.SECRET ||= crypto.randomUUID();

// A file is held from the post that brings it until its form is accepted.
export const forms = new FormElementManager({ secret: process.env.SECRET, uploads: diskStore('held') });

export const session = async () => (await cookies()).get('session')?.value;
