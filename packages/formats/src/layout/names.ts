import type { Quantity } from '@alisio/core';
import { fold } from '../cells/cell.ts';

// What a header says without a unit, in Portuguese, Spanish and English.

/** Matches a word that starts so, or with `$` one that is just that. A farm's name may hold the same letters inside a word. */
function words(...starts: string[]): RegExp {
  return new RegExp(`(^|[^a-z])(${starts.join('|').replaceAll('$', '(?![a-z])')})`);
}

const QUANTITIES: readonly [RegExp, Quantity][] = [
  [words('w?dir$', 'wd$', 'direc', 'winddir', 'vane', 'veleta', '风向'), 'direction'],
  [
    words(
      '[a-z]*speed',
      'w?spd',
      'velocidad',
      'rajada',
      'gust$',
      'vel$',
      'ws$',
      'anemo',
      'v[ _]vi?ento',
      'v_wind',
      '风速',
    ),
    'speed',
  ],
  [/^(wind|vento|viento)$/, 'speed'],
  [words('reativ', 'reactiv', '[km]var'), 'other'],
  [
    words(
      'eolic',
      '[a-z]*power',
      '[a-z]*pwr',
      'pot$',
      'potencia',
      'ativa$',
      'ger$',
      'gera[cd]',
      'genera[tc]',
      'energ',
      'produ[ct]',
      'output',
      '功率',
    ),
    'power',
  ],
  [
    words(
      ...[
        'temp$',
        'temperat',
        'amb$',
        'ambient',
        'press$',
        'pressao',
        'pressure',
        'presion',
        'humid',
        'umid',
        'humed',
        'dens$',
        'densi',
        'precip',
        'chuva',
        'rain$',
        'radia',
      ],
      ...[
        'volts?$',
        'voltage',
        'tensao',
        'batt',
        'current',
        'corrente$',
        'freq',
        'rpm',
        'pitch',
        'yaw',
        'status',
        'avail',
        'dispon',
        'flag',
        'curtail',
        'restri',
        'capaci',
      ],
      ...[
        'price',
        'preco',
        'carga',
        'load$',
        'solar',
        'fotov',
        'hidr',
        'hydro',
        'termic',
        'latit',
        'longit',
        'values?$',
        'valor$',
        'column \\d',
      ],
    ),
    'other',
  ],
  [/^([uv] ?\d*m?|t\d+m|rh\d*m?)$/, 'other'],
];

/** Undefined where the name says nothing that is known, as a farm's name does not. */
export function quantityNamed(name: string): Quantity | undefined {
  // The words of WindSpeed are parted too.
  const folded = fold(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  return QUANTITIES.find(([pattern]) => pattern.test(folded))?.[1];
}

export function namesWindGeneration(name: string): boolean {
  return /eolic|wind.?(power|gen)/.test(fold(name));
}

/** Such a column may hold yes and no. */
export function namesFlags(name: string): boolean {
  return /curtail|constrain|restri|corte|limita|flag/.test(fold(name));
}
