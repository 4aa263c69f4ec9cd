import { groupBy, type Quantity, quote, sum } from '@alisio/core';
import { fold } from '../cells/cell.ts';
import { splitHeader, STANDARD_UNITS, type Unit, unitNamed } from '../cells/units.ts';
import type { ColumnRole, ValueColumn } from '../layout/columns.ts';
import type { Site } from '../layout/keys.ts';
import { namesWindGeneration, quantityNamed } from '../layout/names.ts';
import type { StatedUnit } from '../options.ts';
import { type Group, type Scan, STAMP, type Tally } from '../scan/scanned.ts';
import type { SpoolReader } from '../scan/spool.ts';
import { Fault, stemOf } from '../source.ts';
import { listColumns, listNames } from '../wording.ts';

/** One series of a file: a column of a wide table, or one farm's share of a column of a long one. */
export interface Column {
  /** As the file writes it. */
  readonly header: string;
  /** The header less its unit. */
  readonly name: string;
  readonly site?: Site;
  /** In a file of forecasts each issue is a series: when it was issued, as written. */
  readonly issue?: string;
  /** By its unit, or else by its name. */
  readonly quantity: Quantity;
  /** The standard unit that the values are converted to; null where none that is known is stated. */
  readonly unit: string | null;
  /** The unit that they are converted from. */
  readonly fileUnit: string | null;
  /** Whether its name says that it is wind generation, as opposed to power of any kind. */
  readonly windGeneration: boolean;
  /** Whether its name says what it measures, as a farm's name does not. */
  readonly namesMeasure: boolean;
  /** Where the source is known: its part, and its series' name if it belongs with its farm. */
  readonly role?: ColumnRole;
  readonly seriesName?: string;
}

/** The values of one column in the rows of one group. */
export interface Piece {
  readonly group: Group;
  readonly slot: number;
  readonly tally: Tally;
}

/** A series of the file, with where its values are. */
export interface Track {
  readonly column: Column;
  readonly unit?: Unit;
  readonly pieces: readonly Piece[];
}

interface Named extends Piece {
  readonly spec: ValueColumn;
}

export function isHeaded(
  { header, name }: Pick<Column, 'header' | 'name'>,
  wanted: string,
  key: (text: string) => string,
): boolean {
  return [header, name, header.replace(/ ?[([].*[)\]]$/, '')].some((form) => key(form) === key(wanted));
}

/** In a long table, the row says what its value is. */
function specOf(spec: ValueColumn, { variable, unit: unitText }: Group, alone: boolean): ValueColumn {
  const own = variable ? splitHeader(variable) : undefined;
  const unit = unitNamed(unitText ?? '') ?? own?.unit ?? spec.unit;
  if (!variable || !own) return { ...spec, unit };
  const suffix = alone ? '' : ` ${spec.name}`;
  return { ...spec, unit, header: variable + suffix, name: own.name + suffix };
}

function withStatedUnit(spec: ValueColumn, { site }: Group, units: readonly StatedUnit[]): ValueColumn {
  const named = units.find(
    ({ column }) => column !== undefined && (isHeaded(spec, column, fold) || column === site?.name),
  );
  const general = unitNamed(units.find(({ column }) => column === undefined)?.unit ?? '');
  const fits =
    /^val(ue|or)$|^column /i.test(spec.name) ||
    (quantityNamed(spec.name) ?? general?.quantity) === general?.quantity;
  return { ...spec, unit: unitNamed(named?.unit ?? '') ?? spec.unit ?? (fits ? general : undefined) };
}

function columnOf(
  { header, name, unit, role, seriesName }: ValueColumn,
  { site, issue }: Pick<Group, 'site' | 'issue'>,
): Column {
  const named = quantityNamed(name);
  const quantity = unit?.quantity ?? named ?? 'other';
  return {
    header,
    name,
    site,
    ...(issue !== undefined && { issue }),
    quantity,
    unit: unit ? STANDARD_UNITS[quantity] : null,
    fileUnit: unit?.symbol ?? null,
    windGeneration: quantity === 'power' && namesWindGeneration(name),
    namesMeasure: named !== undefined || unitNamed(name) !== undefined,
    role,
    seriesName,
  };
}

/** A column that says what it measures stays one however many cells are bad, so that they are refused by row. */
function holdsValues({ column, pieces }: Track): boolean {
  const [numbers, texts] = [
    sum(pieces.map(({ tally }) => tally.numbers + tally.nearNumbers)),
    sum(pieces.map(({ tally }) => tally.texts)),
  ];
  if (column.unit !== null) return numbers + texts > 0 || !column.site;
  return numbers > 0 && (numbers >= texts || column.quantity === 'power');
}

/** Past this share of shared times, groups are different farms and not parts of one history. */
const OVERLAP = 0.25;

function sharesTimes(pieces: readonly Piece[], spool: SpoolReader): boolean {
  const distinct = (stamps: Float64Array): number =>
    stamps.sort().reduce((count, stamp, index) => count + Number(stamp !== stamps[index - 1]), 0);
  const stampsOf = (some: readonly Piece[]): Float64Array =>
    spool.read(some.map(({ group }) => ({ blocks: group.blocks, column: STAMP })));
  const counts = pieces.map((piece) => distinct(stampsOf([piece])));
  const shared = sum(counts) - distinct(stampsOf(pieces));
  return shared > OVERLAP * (sum(counts) - counts.reduce((most, count) => Math.max(most, count)));
}

/** Sheets, members and labels are parts of one history, unless they share their times: then each is a farm. */
function tracksOfColumn(
  pieces: readonly Named[],
  scan: Scan,
  spool: SpoolReader,
  warnings: Set<string>,
): Track[] {
  const [{ spec, group }] = pieces;
  const labelsOf = ({ group: { sheet, labels = [] } }: Piece): string[] => [
    stemOf(scan.sheets[sheet].name),
    ...labels,
  ];
  const first = labelsOf(pieces[0]);
  const differs = first.map((label, index) => pieces.some((piece) => labelsOf(piece)[index] !== label));
  // A code names one farm, whatever files its rows are in.
  if (
    !differs.includes(true) ||
    (group.site?.code !== undefined && !differs.includes(true, 1)) ||
    !sharesTimes(pieces, spool)
  ) {
    if (differs[0] && !group.site)
      warnings.add(
        `These parts were joined into one history: ${listNames(pieces.map((piece) => labelsOf(piece)[0]))}. If they are different farms, import each apart (--sheet).`,
      );
    return [{ column: columnOf(spec, group), unit: spec.unit, pieces }];
  }
  if (differs[0])
    warnings.add(
      'Sheets or files with the same columns and times were read as a farm each. To read only one, name it (--sheet).',
    );
  const nameOf = (piece: Piece): string =>
    [group.site?.name, ...labelsOf(piece).filter((_, index) => differs[index])].filter(Boolean).join(' / ') ||
    'unnamed';
  return [...groupBy(pieces, nameOf)].map(([name, own]) => ({
    column: columnOf(spec, { ...group, site: { name } }),
    unit: spec.unit,
    pieces: own,
  }));
}

/** People type a farm's name in any letter case. */
export function siteKey(site: Site | undefined): string {
  return fold(site?.code ?? site?.name ?? '');
}

/** Where two columns share a name their headers name them, and where two sites do, their codes. */
function withDistinctNames(tracks: readonly Track[]): Track[] {
  const sites = new Map(
    tracks.flatMap(({ column: { site } }) => (site ? [[siteKey(site), site] as const] : [])),
  );
  const namesakes = groupBy([...sites.values()], ({ name }) => name);
  for (const site of [...namesakes.values()].filter(({ length }) => length > 1).flat())
    sites.set(siteKey(site), { ...site, name: `${site.name} (${site.code ?? site.name})` });
  const keyOf = ({ column }: Track): string => [siteKey(column.site), column.name, column.issue].join('\t');
  const twins = groupBy(tracks, keyOf);
  return tracks.map((track) => {
    const { column } = track;
    const sameHeader =
      twins.get(keyOf(track))?.filter((other) => other.column.header === column.header).length ?? 1;
    const own = sameHeader > 1 ? `${column.header} (${column.fileUnit ?? 'no unit'})` : column.header;
    const name = (twins.get(keyOf(track))?.length ?? 1) > 1 ? own : column.name;
    return { ...track, column: { ...column, name, site: sites.get(siteKey(column.site)) } };
  });
}

/** The series that a scan found, in the file's order. */
export function tracksOf(
  scan: Scan,
  spool: SpoolReader,
  units: readonly StatedUnit[],
  warnings: Set<string>,
): Track[] {
  const pieces = scan.groups.flatMap((group) => {
    const { columns } = scan.sheets[group.sheet];
    return columns.map((spec, slot): Named => ({
      group,
      slot,
      tally: group.tallies[slot],
      spec: withStatedUnit(specOf(spec, group, columns.length === 1), group, units),
    }));
  });
  for (const { column } of units) {
    if (
      column !== undefined &&
      !pieces.some(({ spec, group }) => isHeaded(spec, column, fold) || group.site?.name === column)
    )
      throw new Fault(
        `a unit is stated for ${quote(column)}, and the columns are ${listColumns(pieces.map(({ spec }) => spec))}.`,
      );
  }
  const general = units.find(({ column }) => column === undefined);
  if (general && !pieces.some(({ spec }) => spec.unit === unitNamed(general.unit)))
    warnings.add(
      `The unit ${general.unit} was given to no column: each states its own, or is something else. To overrule one, name it (--unit COLUMN=UNIT).`,
    );
  const byColumn = groupBy(pieces, ({ group, spec }) =>
    [siteKey(group.site), spec.name, spec.unit?.symbol, group.issue].join('\t'),
  );
  const tracks = [...byColumn.values()].flatMap((own) => tracksOfColumn(own, scan, spool, warnings));
  const found = tracks.filter(holdsValues);
  const mixed = tracks.filter(
    (track) => !holdsValues(track) && track.pieces.some(({ tally }) => tally.numbers > 0),
  );
  if (mixed.length > 0)
    warnings.add(
      `${listColumns(mixed.map(({ column }) => column))} held more text than numbers, and was left out. If that text marks missing values, name it (--missing).`,
    );
  return withDistinctNames(found);
}
