import type { RequestHandler } from '@sveltejs/kit';
import { apply } from '../../../../apply.ts';

export const GET: RequestHandler = ({ request }) => apply(request);
export const POST = GET;
