import type { RouteMap } from '../features/route-map.js';

export function RoutePicture({ map }: { map: RouteMap }) {
  return (
    <svg className="card map" viewBox={map.viewBox} role="img" aria-label="The route">
      <polyline points={map.line} />
      {map.stops.map(({ id, name, number, x, y }) => (
        <g key={id} transform={`translate(${x} ${y})`}>
          <circle r={11} />
          <text className="number" y={4.5}>
            {number}
          </text>
          <text y={27}>{name}</text>
        </g>
      ))}
    </svg>
  );
}
