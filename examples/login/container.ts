import { Container } from 'planflow';
import { createHttp } from '../shared/http.js';
import { httpUsers, UserRepository } from './feature/users.js';

export const container = new Container().provide(UserRepository, () => httpUsers(createHttp()));
