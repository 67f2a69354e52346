import { createHttp } from '../../shared/http.js';
import { render } from '../../shared/render-react.js';
import { createAccount } from '../feature/account.js';
import { httpUsers } from '../feature/users.js';
import { App } from './App.js';

render(<App account={createAccount(httpUsers(createHttp()))} />);
