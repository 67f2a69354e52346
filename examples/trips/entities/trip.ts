export interface City {
  readonly name: string;
  readonly latitude: number;
  readonly longitude: number;
}

export interface Waypoint {
  readonly id: string;
  readonly city: City;
}

export interface Trip {
  readonly id: string;
  readonly name: string;
  readonly waypoints: readonly Waypoint[];
}

const EARTH_RADIUS = 6371;
export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** The great-circle distance in kilometres, by the haversine formula. */
export function distance(from: City, to: City): number {
  const north = Math.sin(radians(to.latitude - from.latitude) / 2);
  const east = Math.sin(radians(to.longitude - from.longitude) / 2);
  const haversine = north ** 2 + Math.cos(radians(from.latitude)) * Math.cos(radians(to.latitude)) * east ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(haversine));
}

/** For each waypoint, the distance from the one before it. */
export function legsOf({ waypoints }: Trip): number[] {
  return waypoints.map(({ city }, index) => distance(waypoints[index - 1]?.city ?? city, city));
}

export function lengthOf(trip: Trip): number {
  return legsOf(trip).reduce((sum, leg) => sum + leg, 0);
}

/** Replaces the waypoint with the same id, or else adds this one at the end. */
export function withWaypoint(trip: Trip, waypoint: Waypoint): Trip {
  const index = trip.waypoints.findIndex(({ id }) => id === waypoint.id);
  return { ...trip, waypoints: index < 0 ? [...trip.waypoints, waypoint] : trip.waypoints.with(index, waypoint) };
}

export function withoutWaypoint(trip: Trip, id: string): Trip {
  return { ...trip, waypoints: trip.waypoints.filter((waypoint) => waypoint.id !== id) };
}

export function withWaypointMoved(trip: Trip, id: string, by: number): Trip {
  const index = trip.waypoints.findIndex((waypoint) => waypoint.id === id);
  const waypoint = trip.waypoints[index];
  if (!waypoint) return trip;
  return { ...trip, waypoints: trip.waypoints.toSpliced(index, 1).toSpliced(Math.max(index + by, 0), 0, waypoint) };
}
