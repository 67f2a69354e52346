import { Container } from 'planflow';
import { createRouter, hashHistory } from 'planflow/router';
import { routes, TodoRouter } from './feature/presenter.js';

export const container = new Container().provide(TodoRouter, () => createRouter(routes, hashHistory()));
