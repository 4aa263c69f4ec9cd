export { fold } from './cells/cell.ts';
export { type Unit, unitNamed, STANDARD_UNITS } from './cells/units.ts';
export type { ColumnRole } from './layout/columns.ts';
export type { Site } from './layout/keys.ts';
export * from './limits.ts';
export * from './options.ts';
export * from './read.ts';
export * from './reading/reading.ts';
export type { Column } from './reading/tracks.ts';
export { toStandardUnit } from './reading/values.ts';
export * from './scan/scan.ts';
export type { Scan } from './scan/scanned.ts';
export { fileError, namedAfter, type SourceFile, stemOf } from './source.ts';
export * from './wording.ts';
export { type CsvCell, csvLine } from './write-csv.ts';
export * from './write-table.ts';

export { ONS_GENERATION } from './sources/ons.ts';

export * from './forecasts.ts';
export * from './write-dessem.ts';

export { quantityNamed } from './layout/names.ts';
