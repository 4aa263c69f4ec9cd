import { AlisioError, quote } from '@alisio/core';
import { checkName } from '../checks.ts';

/** ONS's data sets, by what they bring, in the order in which they are fetched. */
export const DATASETS = {
  generation: 'geracao-usina-2',
  capacity: 'fator-capacidade-2',
  curtailment: 'restricao_coff_eolica_usi',
  wind: 'restricao_coff_eolica_detail',
  subsystems: 'balanco-energia-subsistema',
} as const;
export type Dataset = keyof typeof DATASETS;

const USUAL_DATASETS: readonly Dataset[] = ['generation', 'capacity', 'curtailment'];
const SUBSYSTEMS = ['N', 'NE', 'S', 'SE'];
const USUAL_YEARS = 5;

/** What a sync fetches. */
export interface Selection {
  /** By ONS's id or name. With `subsystems`, a farm needs to be in only one of the two. */
  readonly farms: readonly string[];
  readonly subsystems: readonly string[];
  readonly datasets: readonly Dataset[];
  /** The first month, as YYYY-MM. */
  readonly since: string;
}

export function usualSelection(): Selection {
  return {
    farms: [],
    subsystems: [],
    datasets: USUAL_DATASETS,
    since: `${new Date().getUTCFullYear() - USUAL_YEARS}-01`,
  };
}

export function choosesFarms({ farms, subsystems }: Selection): boolean {
  return farms.length + subsystems.length > 0;
}

/** Farms and subsystems make one choice, so giving either replaces both. */
export function changeSelection(current: Selection, changes: Partial<Selection>): Selection {
  const kept = (changes.farms ?? changes.subsystems) ? { farms: [], subsystems: [] } : current;
  const {
    farms = kept.farms,
    subsystems = kept.subsystems,
    datasets = current.datasets,
    since = current.since,
  } = changes;
  const unknown = subsystems.find((code) => !SUBSYSTEMS.includes(code.toUpperCase()));
  if (unknown !== undefined)
    throw new AlisioError(
      'BAD_INPUT',
      `${quote(unknown)} is no subsystem. They are ${SUBSYSTEMS.join(', ')}.`,
    );
  if (!/^\d{4}-(0[1-9]|1[0-2])$/.test(since))
    throw new AlisioError('BAD_INPUT', `${quote(since)} is not a month such as 2024-01.`);
  if (datasets.length === 0) throw new AlisioError('BAD_INPUT', 'Choose at least one data set.');
  return {
    farms: [...new Set(farms.map((name) => checkName("A farm's name or id", name)))].sort(),
    subsystems: SUBSYSTEMS.filter((code) => subsystems.some((given) => given.toUpperCase() === code)),
    datasets: (Object.keys(DATASETS) as Dataset[]).filter((dataset) => datasets.includes(dataset)),
    since,
  };
}
