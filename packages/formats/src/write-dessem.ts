import {
  AlisioError,
  capacityOn,
  type CapacityPlan,
  checkWholeNumber,
  type ForecastStep,
  groupBy,
  halfHoursOf,
  HOUR,
  quantileAt,
  quote,
  wallTime,
  type WeatherUse,
} from '@alisio/core';

export const SUBMARKETS = ['N', 'NE', 'S', 'SE'] as const;
/** DESSEM's days and hours are Brasília's. */
export const DESSEM_ZONE = 'America/Sao_Paulo';

/** How a DESSEM deck knows a farm. */
export interface DessemPlant {
  readonly code: number;
  readonly bus: number;
  readonly submarket: (typeof SUBMARKETS)[number];
  /** Whether DESSEM may curtail it. */
  readonly constrainedOff: boolean;
}

/** A farm's forecast by the hour, with what its reader should know. */
export interface DessemEntry extends DessemPlant {
  readonly name: string;
  readonly capacity: CapacityPlan;
  readonly levels: readonly number[];
  readonly hours: readonly ForecastStep[];
  readonly simulated: boolean;
  readonly statedLead: boolean;
  /** Null where it used no weather forecast. */
  readonly weather: Pick<WeatherUse, 'late' | 'missingSteps'> | null;
}

/** Every entry must cover the span. */
export interface DessemChoice {
  readonly start: number;
  readonly end: number;
  readonly timeZone: string;
  readonly level: number;
}

interface Plant extends DessemEntry {
  /** In MW, for each half-hour from the file's start. */
  readonly values: readonly number[];
}

const HALF_HOUR = HOUR / 2;
const NAME_WIDTH = 40;
const LARGEST_NUMBER = 99_999;
/** What ONS's own decks have in place of a maximum. */
const NO_MAXIMUM = 9999;
/** A row has only the day of the month. */
export const MAX_DESSEM_DAYS = 27;

export function checkDessemPlant(plant: Omit<DessemPlant, 'submarket'> & { submarket: string }): DessemPlant {
  const submarket = SUBMARKETS.find((known) => known === plant.submarket.trim().toUpperCase());
  if (!submarket)
    throw new AlisioError(
      'BAD_INPUT',
      `A submarket is one of ${SUBMARKETS.join(', ')}, not ${quote(plant.submarket)}.`,
    );
  return {
    code: checkWholeNumber("A plant's code in DESSEM", plant.code, 1, LARGEST_NUMBER),
    bus: checkWholeNumber('A bus', plant.bus, 1, LARGEST_NUMBER),
    submarket,
    constrainedOff: plant.constrainedOff,
  };
}

/** ASCII without the separator, so that a name can neither shift nor add a field. */
function plain(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]|;/gu, '_');
}

const right = (value: number, width: number): string => String(value).padStart(width);

/** Fields end in a space and a semicolon. */
const record = (...fields: string[]): string => fields.map((field) => `${field} ;`).join('');

function section(widths: string, titles: string, rows: readonly string[]): string[] {
  return [widths, titles, widths, ...rows];
}

function stampAt(instant: number, timeZone: string): string[] {
  const local = new Date(wallTime(instant, timeZone));
  return [
    right(local.getUTCDate(), 2),
    right(local.getUTCHours(), 2),
    right(Number(local.getUTCMinutes() >= 30), 1),
  ];
}

/** Half-hours with one value share a row. One that the clocks repeat is written once. */
function generationOf({ code, values }: Plant, { start, timeZone }: DessemChoice): string[] {
  const wallAt = (index: number): number => wallTime(start + index * HALF_HOUR, timeZone);

  const changes = values
    .map((value, index) => ({ index, value: Number(value.toFixed(2)) }))
    .filter(({ index }) => wallAt(index) !== wallAt(index - 2))
    .filter(({ value }, at, all) => value !== all[at - 1]?.value);
  return changes.map(({ index, value }, at) =>
    record(
      'EOLICA-GERACAO',
      right(code, 5),
      ...[index, changes[at + 1]?.index ?? values.length].flatMap((edge) =>
        stampAt(start + edge * HALF_HOUR, timeZone),
      ),
      right(value, 10),
    ),
  );
}

/** DESSEM decides on curtailment itself, so it gets what the wind allows. */
function plantOf(entry: DessemEntry, { start, end, level }: DessemChoice): Plant {
  const { hours, levels, capacity } = entry;
  const values = halfHoursOf(hours, capacity)
    .filter(({ time }) => time + HALF_HOUR > start && time + HALF_HOUR <= end)
    .map((half) =>
      quantileAt(
        { forecast: half.available ?? half, levels, capacity: capacityOn(capacity, half.time) },
        level,
      ),
    );
  return { ...entry, values };
}

function commentsOn({ name, simulated, statedLead, weather }: DessemEntry): string[] {
  const remarks = [
    simulated && 'simulated data',
    statedLead && 'rests on weather forecasts without issue times',
    weather?.late && 'the weather forecast was late',
    weather?.missingSteps !== 0 &&
      `${weather?.missingSteps ?? 'all'} hours of its forecast rest on measurements alone`,
  ].filter(Boolean);
  return remarks.length > 0 ? [`& ${plain(name)}: ${remarks.join(', ')}`] : [];
}

/** The text of renovaveis.dat. */
export function renovaveisDat(entries: readonly DessemEntry[], choice: DessemChoice): string {
  const twins = [...groupBy(entries, ({ code }) => code).values()].find(({ length }) => length > 1);
  if (twins)
    throw new AlisioError(
      'CONFLICT',
      `${quote(twins[0].name)} and ${quote(twins[1].name)} both have the code ${twins[0].code}.`,
    );
  const plants = entries.map((entry) => plantOf(entry, choice)).sort((a, b) => a.code - b.code);
  const marks = (count: number): string => 'X'.repeat(count);
  const lines = [
    ...section(
      `&XXXXXX;XXXXX ;${marks(NAME_WIDTH)} ;XXXXXXXXXX ;XXX ;X;`,
      `&      ;CODIGO;${'NOME: Usina, Barra e Tipo de Usina'.padEnd(NAME_WIDTH)} ;PMAX       ;FCAP;C;`,
      plants.map(({ code, name, capacity, values, constrainedOff, simulated }) => {
        const maximum = Math.ceil(Math.max(capacityOn(capacity, choice.start) ?? NO_MAXIMUM, ...values));
        const label = plain(simulated ? `SIMULATED ${name}` : name)
          .slice(0, NAME_WIDTH)
          .padEnd(NAME_WIDTH);
        return `${record('EOLICA', right(code, 5), label, right(maximum, 10), '1.0')}${Number(constrainedOff)}; `;
      }),
    ),
    ...section(
      '&XXXXXXXXXX ;XXXXX ;XXXXX ;',
      '&           ;CODIGO;BARRA ;',
      plants.map(({ code, bus }) => record('EOLICABARRA', right(code, 5), String(bus).padStart(5, '0'))),
    ),
    ...section(
      '&XXXXXXXXXX;XXXXX ;XX ;',
      '&          ;CODIGO;SBM;',
      plants.map(({ code, submarket }) => record('EOLICASUBM', right(code, 5), submarket.padEnd(2))),
    ),
    ...section(
      '&XXXXXXXXXXXXXX;XXXXX ;XX ;XX ;X ;XX ;XX ;X ;XXXXXXXXXX ;',
      '&              ;CODIGO;       DATA          ;   GERACAO ;',
      plants.flatMap((plant) => generationOf(plant, choice)),
    ),
    ...plants.flatMap(commentsOn),
  ];
  return lines.map((line) => `${line}\r\n`).join('');
}
