// Stands in for a backend.
import { answerNews } from '../../../api/news.ts';

export default defineEventHandler((event) => {
  const body = answerNews(event.method, `/${getRouterParam(event, 'name')}`, getCookie(event, 'session'));
  if (body === undefined) throw createError({ statusCode: 404, message: 'No such route.' });
  return Response.json(body);
});
