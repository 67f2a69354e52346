import type { City } from './trip.js';

const cities: City[] = [
  { name: 'Amsterdam', latitude: 52.37, longitude: 4.9 },
  { name: 'Barcelona', latitude: 41.39, longitude: 2.17 },
  { name: 'Berlin', latitude: 52.52, longitude: 13.4 },
  { name: 'Bordeaux', latitude: 44.84, longitude: -0.58 },
  { name: 'Brussels', latitude: 50.85, longitude: 4.35 },
  { name: 'Budapest', latitude: 47.5, longitude: 19.04 },
  { name: 'Copenhagen', latitude: 55.68, longitude: 12.57 },
  { name: 'Hamburg', latitude: 53.55, longitude: 9.99 },
  { name: 'Kraków', latitude: 50.06, longitude: 19.94 },
  { name: 'Lisbon', latitude: 38.72, longitude: -9.14 },
  { name: 'Ljubljana', latitude: 46.06, longitude: 14.51 },
  { name: 'Lyon', latitude: 45.76, longitude: 4.84 },
  { name: 'Madrid', latitude: 40.42, longitude: -3.7 },
  { name: 'Milan', latitude: 45.46, longitude: 9.19 },
  { name: 'Munich', latitude: 48.14, longitude: 11.58 },
  { name: 'Paris', latitude: 48.86, longitude: 2.35 },
  { name: 'Prague', latitude: 50.08, longitude: 14.44 },
  { name: 'Rome', latitude: 41.9, longitude: 12.5 },
  { name: 'Vienna', latitude: 48.21, longitude: 16.37 },
  { name: 'Zürich', latitude: 47.38, longitude: 8.54 },
];

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase();

/** The cities whose names contain `query`, whatever its case and accents. */
export function findCities(query: string): City[] {
  return cities.filter(({ name }) => plain(name).includes(plain(query)));
}
