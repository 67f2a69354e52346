import { ContainerProvider } from 'planflow/react';
import { render } from '../../shared/render-react.js';
import { container } from '../container.js';
import { App } from './App.js';

render(
  <ContainerProvider container={container}>
    <App />
  </ContainerProvider>,
);
