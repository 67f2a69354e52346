// Stands in for a backend.
import type { NextRequest } from 'next/server.js';
import { answerNews } from '../../../../api/news.js';

export function GET({ method, nextUrl, cookies }: NextRequest): Response {
  const body = answerNews(method, nextUrl.pathname.replace('/api', ''), cookies.get('session')?.value);
  return body === undefined ? Response.json({ message: 'No such route.' }, { status: 404 }) : Response.json(body);
}

export const POST = GET;
