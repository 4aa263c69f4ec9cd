import type { Resolution } from '@alisio/core';
import { type Cell, fold, textOf } from '../cells/cell.ts';
import { isMissing, parseEitherMark } from '../cells/numbers.ts';
import { unitNamed } from '../cells/units.ts';
import type { ValueColumn } from '../layout/columns.ts';
import type { Heading } from '../layout/header.ts';
import type { Keys, Subject } from '../layout/keys.ts';
import { placeAt } from './facts.ts';
import type { Source } from './source.ts';

// ONS adds columns to its files over time, so each is found by its name.

const TIME_ZONE = 'America/Sao_Paulo';
const [MW, SPEED] = [unitNamed('MW'), unitNamed('m/s')];

/** How the names of ONS's series of generation start. */
export const ONS_GENERATION = 'ONS generation per ';

const REASON = 'cod_razaorestricao';
/** Outside unavailability, reliability, surplus energy, and the terms of access. Any other reason is the next number. */
const REASONS = ['REL', 'CNF', 'ENE', 'PAR'];

const GENERATION = { unit: MW, role: 'generation' } as const;
const COLUMNS: Partial<Record<string, Pick<ValueColumn, 'unit' | 'role'>>> = {
  val_geracao: GENERATION,
  val_geracaoverificada: GENERATION,
  val_gereolica: GENERATION,
  val_geracaoreferencia: { unit: MW, role: 'reference' },
  val_capacidadeinstalada: { unit: MW, role: 'capacity' },
  val_ventoverificado: { unit: SPEED, role: 'speed' },
  [REASON]: { role: 'curtailment' },
};
const IN_MW = /^val_(ger|disponibilidade|carga|intercambio)/;

function keysOf(names: readonly string[]): Keys {
  const first = (...wanted: string[]): number =>
    wanted.map((name) => names.indexOf(name)).find((at) => at >= 0) ?? -1;
  const [id, plant] = [first('id_ons'), first('nom_usina', 'nom_usina_conjunto')];
  const [kind, mode] = [first('nom_tipousina'), first('cod_modalidadeoperacao', 'nom_modalidadeoperacao')];
  const subsystem = first('id_subsistema', 'nom_subsistema');
  const ofPlants = id >= 0 || plant >= 0;
  return {
    columns: (ofPlants ? [id, plant, kind, mode] : [subsystem]).filter((column) => column >= 0),
    subjectOf(cells): Subject {
      const text = (column: number): string | undefined =>
        isMissing(cells[column] ?? '') ? undefined : cells[column];
      if (!ofPlants) {
        const code = text(subsystem);
        if (code === undefined) return {};
        if (/^(SIN$|sistema interligado)/i.test(code))
          return { leftOut: 'of SIN, the total of the subsystems' };
        return { site: { name: code, onsId: code, subsystem: code } };
      }
      if (kind >= 0 && !fold(text(kind) ?? '').startsWith('eol'))
        return { leftOut: 'of plants other than wind farms' };
      if (/tipo iii|mmgd/i.test(text(mode) ?? ''))
        return { leftOut: 'of Tipo III and distributed plants, which are forecasts' };
      const name = text(plant) ?? text(id);
      if (name === undefined) return { leftOut: 'that name no farm' };
      const place = placeAt(text(first('val_latitudesecoletora')), text(first('val_longitudesecoletora')));
      return {
        site: {
          name,
          code: text(id),
          onsId: text(id),
          subsystem: text(subsystem),
          state: text(first('id_estado')),
          ...place,
        },
      };
    },
  };
}

function mender(names: readonly string[]): Source['mend'] {
  const [reason, invalid, wind] = [REASON, 'flg_dadoventoinvalido', 'val_ventoverificado'].map((name) =>
    names.indexOf(name),
  );
  const isSet = (cell: Cell | undefined): boolean =>
    cell !== '0.0' &&
    cell !== '0' &&
    (cell === '1.0' || /^true$/i.test(textOf(cell)) || parseEitherMark(textOf(cell)) > 0);
  return (cells) => {
    if (reason >= 0) {
      const code = textOf(cells[reason]).toUpperCase();
      cells[reason] =
        code === '' || isMissing(code)
          ? 0
          : 1 + (REASONS.includes(code) ? REASONS.indexOf(code) : REASONS.length);
    }
    if (invalid < 0 || wind < 0 || !isSet(cells[invalid])) return undefined;
    cells[wind] = '';
    return 'Wind speeds that ONS marks as invalid were read as missing.';
  };
}

/** dados.ons.org.br: one row per plant or subsystem and time. */
export function onsOpenData({ header }: Heading): Source | undefined {
  const names = header.map((name) => fold(name).replaceAll(' ', '_'));
  if (!names.includes('din_instante') || !names.some((name) => name.startsWith('val_'))) return undefined;
  const step: Resolution = names.includes(REASON) || names.includes('val_ventoverificado') ? '30min' : 'hour';
  const reason = names.indexOf(REASON);
  // The balance also has load and other sources, which are no farm's series.
  const isBalance = names.includes('val_gereolica');
  return {
    name: 'ONS open data',
    conventions: {
      timeZone: TIME_ZONE,
      step,
      decimalMark: 'point',
      dateOrder: 'day-first',
      repeats: 'last',
      missing: ['none'],
    },
    keys: keysOf(names),
    mend: mender(names),
    columns: (found) =>
      [
        ...found.filter(({ index }) => /^val_(?!latitude|longitude)/.test(names[index])),
        ...(reason < 0 ? [] : [{ index: reason, header: header[reason], name: header[reason] }]),
      ].map((column) => {
        const name = names[column.index];
        const known = COLUMNS[name];
        // Two data sets give a farm's hourly generation under two names, and two others its half-hourly one.
        const series = known === GENERATION ? ONS_GENERATION + step : name;
        return {
          ...column,
          unit: IN_MW.test(name) ? MW : undefined,
          ...known,
          seriesName: known || !isBalance ? series : undefined,
        };
      }),
  };
}

const FILTERS = ['nom_usina2', 'dsc_estado', 'id_subsistema', 'nom_tipousinasite'];

/** The Tableau views of ONS's "Histórico da Operação". A filter that is not set shows as an asterisk. */
export function onsWebExport({ header }: Heading): Source | undefined {
  const names = header.map(fold);
  if (!names.some((name) => name.startsWith('data escala de tempo'))) return undefined;
  const filters = FILTERS.map((name) => names.indexOf(name)).filter((column) => column >= 0);
  return {
    name: 'ONS web export',
    conventions: { timeZone: TIME_ZONE, decimalMark: 'comma', dateOrder: 'day-first' },
    keys: {
      columns: filters,
      subjectOf(cells): Subject {
        const [plant, ...others] = FILTERS.map((name) => cells[names.indexOf(name)] ?? '').map((text) =>
          isMissing(text) ? '' : text,
        );
        const name = plant || others.filter(Boolean).join(' / ');
        return name ? { site: { name } } : {};
      },
    },
    columns: (found) => found.filter(({ index }) => !/^(periodo exibido|cod_)/.test(names[index])),
  };
}
