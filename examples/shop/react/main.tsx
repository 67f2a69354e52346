import { ContainerProvider } from 'planflow/react';
import { reactRouterHistory } from 'planflow/router';
import { createBrowserRouter, RouterProvider } from 'react-router';
import { render } from '../../shared/render-react.js';
import { createContainer } from '../container.js';
import { routes } from '../features/ports.js';
import { HomePage } from '../views/react/HomePage.js';
import { ProductPage } from '../views/react/ProductPage.js';
import { ShopShell } from '../views/react/ShopShell.js';
import '../views/shop.css';

const pages = [
  { path: routes.home, Component: HomePage },
  { path: routes.product, Component: ProductPage },
  { path: '*', element: null },
];
const router = createBrowserRouter([{ Component: ShopShell, children: pages }], { basename: '/shop/react' });

render(
  <ContainerProvider container={createContainer(reactRouterHistory(router))}>
    <RouterProvider router={router} />
  </ContainerProvider>,
);
