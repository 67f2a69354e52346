import type { Product } from '../shop/entities/product.ts';

const product = (id: string, cents: number, stock: number, en: [string, string], de: [string, string]): Product => ({
  id,
  cents,
  stock,
  rating: 0,
  picture: `/shop/pictures/${id}.svg`,
  name: { en: en[0], de: de[0] },
  description: { en: en[1], de: de[1] },
});

export const createProducts = (): Product[] => [
  product(
    'mug',
    1450,
    12,
    ['Stoneware mug', 'Holds 350 ml and keeps it warm.'],
    ['Steinzeugbecher', 'Fasst 350 ml und hält sie warm.'],
  ),
  product(
    'lamp',
    6900,
    2,
    ['Table lamp', 'A linen shade on a walnut stem.'],
    ['Tischlampe', 'Ein Leinenschirm auf einem Fuß aus Nussbaum.'],
  ),
  product(
    'plant',
    2400,
    7,
    ['Potted plant', 'Content with shade and a weekly drink.'],
    ['Topfpflanze', 'Braucht wenig Licht und einmal pro Woche Wasser.'],
  ),
  product(
    'notebook',
    990,
    30,
    ['Notebook', '160 dotted pages that lie flat.'],
    ['Notizbuch', '160 gepunktete Seiten, die flach liegen.'],
  ),
  product(
    'clock',
    4200,
    0,
    ['Wall clock', 'A silent movement behind a clear face.'],
    ['Wanduhr', 'Ein lautloses Uhrwerk hinter klarem Zifferblatt.'],
  ),
  product(
    'teapot',
    3850,
    5,
    ['Teapot', 'Pours four cups without a drip.'],
    ['Teekanne', 'Gießt vier Tassen ein, ohne zu tropfen.'],
  ),
];
