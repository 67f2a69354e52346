import { ContainerProvider } from 'planflow/react';
import { render } from '../../shared/render-react.js';
import { container } from '../container.js';
import '../style.css';
import { App } from './App.js';

render(
  <ContainerProvider container={container}>
    <App />
  </ContainerProvider>,
);
