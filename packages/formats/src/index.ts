export { type Column, listColumns } from './columns.ts';
export * from './read.ts';
export {
  checkFileSize,
  DATE_ORDERS,
  type DateOrder,
  DECIMAL_MARKS,
  type DecimalMark,
  fileError,
  MAX_FILE_BYTES,
  type ReadOptions,
  type SourceFile,
  STAMP_POSITIONS,
  type StampPosition,
  stemOf,
} from './source.ts';
export { type CsvCell, csvLine } from './write-csv.ts';
export * from './write-table.ts';
