import { del, get, set } from 'idb-keyval';
import { Container } from 'planflow';
import { ContainerProvider } from 'planflow/react';
import { createRouter, hashHistory } from 'planflow/router';
import { createHttp } from '../shared/http.js';
import { render } from '../shared/render-react.js';
import { routes, TripsModel, TripsRouter } from './features/ports.js';
import { httpTrips } from './gateways/http-trips.js';
import { savedTrips } from './gateways/saved-trips.js';
import { App } from './views/App.js';
import './views/trips.css';

function chooseModel(): TripsModel {
  switch (new URLSearchParams(location.search).get('data')) {
    case 'http':
      return httpTrips(createHttp());
    case 'indexeddb':
      return savedTrips({ getItem: get, setItem: set, removeItem: del });
    default:
      return savedTrips();
  }
}

const container = new Container()
  .provide(TripsModel, chooseModel)
  .provide(TripsRouter, () => createRouter(routes, hashHistory()));

render(
  <ContainerProvider container={container}>
    <App />
  </ContainerProvider>,
);
