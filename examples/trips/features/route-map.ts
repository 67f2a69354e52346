import { radians, type Waypoint } from '../entities/trip.js';

const [WIDTH, HEIGHT, MARGIN] = [420, 320, 50];

export interface RouteMap {
  readonly viewBox: string;
  readonly line: string;
  readonly stops: readonly { id: string; name: string; number: number; x: number; y: number }[];
}

/** Fits the waypoints into a picture. East and west shrink with the latitude, so that shapes stay true. */
export function routeMapOf(waypoints: readonly Waypoint[]): RouteMap {
  const extent = (values: number[]) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, span: most - least || 1 };
  };
  const north = extent(waypoints.map(({ city }) => city.latitude));
  const east = extent(waypoints.map(({ city }) => city.longitude));
  const shrink = Math.cos(radians(north.middle));
  const scale = Math.min((WIDTH - 2 * MARGIN) / (east.span * shrink), (HEIGHT - 2 * MARGIN) / north.span);

  const stops = waypoints.map(({ id, city }, index) => ({
    id,
    name: city.name,
    number: index + 1,
    x: WIDTH / 2 + (city.longitude - east.middle) * shrink * scale,
    y: HEIGHT / 2 - (city.latitude - north.middle) * scale,
  }));
  return { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, line: stops.map(({ x, y }) => `${x},${y}`).join(' '), stops };
}
