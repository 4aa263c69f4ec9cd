import type { Quantity } from '@alisio/core';
import { fold } from '../cells/cell.ts';

// What a header says without a unit, in Portuguese, Spanish and English.

const QUANTITIES: readonly [RegExp, Quantity][] = [
  [/(^|[^a-z])(dir|wd|wdir)([^a-z]|$)|^(wind|vento?)?dir|direction|direcao|direccion|风向/, 'direction'],
  [/speed|spd|velocidad|rajada|gust|(^|[^a-z])(vel|ws)([^a-z]|$)|^vel|^(wind|vento|viento)$|风速/, 'speed'],
  [/eolic|power|pwr|potencia|gera[cd]|genera[tc]|energ|produ[ct]|output|功率/, 'power'],
  [
    /temp|press|presion|humid|umid|humed|dens|precip|chuva|rain|radia|volt|batt|current|corrente|freq|rpm|pitch|yaw|status|avail|dispon|flag|curtail|capaci|price|preco|carga|load|solar|fotov|hidr|hydro|term|latit|longit|^(values?|valor|column \d+|[uv] ?\d*m?|t\d+m|rh\d*m?)$/,
    'other',
  ],
];

/** Undefined where the name says nothing that is known, as a farm's name does not. */
export function quantityNamed(name: string): Quantity | undefined {
  const folded = fold(name);
  return QUANTITIES.find(([pattern]) => pattern.test(folded))?.[1];
}

export function namesWindGeneration(name: string): boolean {
  return /eolic|wind.?(power|gen)/.test(fold(name));
}
