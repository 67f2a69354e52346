import { ContainerProvider } from 'planflow/react';
import { browserHistory } from 'planflow/router';
import { render } from '../../shared/render-react.js';
import { createContainer } from '../container.js';
import { Session } from '../features/session.js';
import '../views/board.css';
import { BoardApp } from '../views/react/BoardApp.js';

const container = createContainer(browserHistory('/board/react'));
container.get(Session).start();

render(
  <ContainerProvider container={container}>
    <BoardApp />
  </ContainerProvider>,
);
