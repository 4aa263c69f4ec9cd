import { fold, type Row } from '../cells/cell.ts';
import { splitHeader } from '../cells/units.ts';
import { holdsAnswers, holdsDates, holdsText } from './columns.ts';
import { quantityNamed } from './names.ts';
import { cellsAt, type TimeColumns } from './time-columns.ts';

/** A farm, a mast or a station that a file names. */
export interface Site {
  readonly name: string;
  /** What tells it from another of the same name. */
  readonly code?: string;
  readonly onsId?: string;
  readonly subsystem?: string;
  readonly state?: string;
  readonly latitude?: number;
  readonly longitude?: number;
}

/** What a row of a long table is about. */
export interface Subject {
  readonly site?: Site;
  /** What its one column of values holds. */
  readonly variable?: string;
  readonly unit?: string;
  /** When it was issued, as written, in a file of forecasts. */
  readonly issue?: string;
  /** Its other texts. They tell farms apart only if rows that differ in them share their times. */
  readonly labels?: readonly string[];
  /** Why such rows are left out, after the words "Left out 12 rows". */
  readonly leftOut?: string;
}

export interface Keys {
  /** Rows that agree in these columns have one subject. */
  readonly columns: readonly number[];
  /** Those of them that name the farm, where the source is not known. */
  readonly sites?: readonly number[];
  subjectOf(cells: readonly string[]): Subject;
}

export const SITE =
  /^((id|cod|codigo|nom|nome|name)[ _-]?(d[aeo] )?)?(wind[ _-]?)?(usina|parque|conjunto|complexo|central|planta|estacao|aerogerador|turbina|farm|plant|park|site|station|turbine|turb|wtg|zone|location|asset|mast|torre)([ _-]eolic[ao])?([ _-]?(id|name|code|nome))?$/;
const CODE = /^(id|cod)|(id|code)$/;
const SUBSYSTEM = /^((id|nom)_)?(subsistema|submercado|subsystem)$/;
const VARIABLE =
  /^(series?|variable|variavel|parameter|parametro|metric|measure(ment)?|medida|grandeza|quantity|signal|sensor|channel|tag)([ _-]?name)?$/;
const UNIT = /^(units?|unidade|uom)$/;
export const TOTAL_SITE = /^(total( geral)?|grand total|soma|sum)$/i;

function comesInBlocks(cells: readonly string[]): boolean {
  const blocks = cells.filter((cell, index) => cell !== cells[index - 1]).length;
  return blocks === new Set(cells).size && 5 * blocks <= cells.length;
}

/** Finds the columns that say what a row is about. `stated` are those that the user named as the farm's. */
export function findKeys(header: readonly string[], time: TimeColumns, stated: readonly number[]): Keys {
  const { dated } = time;
  const distinct = (columns: readonly number[], withTime: boolean): number =>
    new Set(
      dated.map(({ cells }: Row<string>) =>
        [withTime && time.stampText(cells), ...columns.map((column) => cells[column])].join('\t'),
      ),
    ).size;
  const others = header.flatMap((_, column) =>
    time.columns.includes(column) || holdsDates(dated, column) ? [] : [column],
  );
  const texts = others.filter(
    (column) => holdsText(dated, column) && !holdsAnswers(header[column], dated, column),
  );
  const named = (pattern: RegExp, among: readonly number[]): number[] =>
    among.filter((column) => pattern.test(fold(header[column])));
  const times = distinct([], true);
  const numbersSites = (column: number): boolean =>
    others.length > 1 &&
    cellsAt(dated, column).every((cell) => /^\d+$/.test(cell)) &&
    (distinct([column], false) === 1 ||
      (distinct([column], true) > times &&
        (2 * times <= dated.length || comesInBlocks(cellsAt(dated, column)))));

  const subsystems = named(SUBSYSTEM, texts).slice(0, 1);
  const found = [...named(SITE, others), ...named(/^id$/, others)].filter(
    (column) => texts.includes(column) || numbersSites(column),
  );
  const sites = [stated, found, subsystems].find((columns) => columns.length > 0) ?? [];
  const names = sites.filter((column) => !CODE.test(fold(header[column])));
  const free = texts.filter((column) => !sites.includes(column) && !subsystems.includes(column));
  const namesQuantities = (column: number): boolean => {
    const cells = [...new Set(cellsAt(dated, column))].map(splitHeader);
    return new Set(cells.flatMap(({ name, unit }) => unit?.quantity ?? quantityNamed(name) ?? [])).size > 1;
  };
  const unit = named(UNIT, free).at(0);
  const variable =
    named(VARIABLE, free).at(0) ??
    free.find((column) => column !== unit && times < dated.length && namesQuantities(column));
  const known = [...new Set([...sites, ...subsystems, variable ?? [], unit ?? []].flat())];
  // A text that never changes here may change further down, where the next farm's rows start.
  const labels = free.filter(
    (column) =>
      !known.includes(column) &&
      !splitHeader(header[column]).unit &&
      (distinct([column], false) === 1 || distinct([...known, column], true) > distinct(known, true) * 1.05),
  );

  return {
    columns: [...known, ...labels],
    sites,
    subjectOf(cells): Subject {
      const join = (columns: readonly number[]): string =>
        columns
          .map((column) =>
            /^\d+$/.test(cells[column]) ? `${header[column]} ${cells[column]}`.trim() : cells[column],
          )
          .filter(Boolean)
          .join(' / ');
      const name = join(names) || join(sites);
      if (TOTAL_SITE.test(name)) return { leftOut: 'of totals' };
      if (sites.length > 0 && name === '') return { leftOut: 'that name no farm' };
      return {
        site: name ? { name, code: join(sites), subsystem: join(subsystems) || undefined } : undefined,
        variable: variable === undefined ? undefined : cells[variable],
        unit: unit === undefined ? undefined : cells[unit],
        labels: labels.map((column) => cells[column] ?? ''),
      };
    },
  };
}
