import type { Cell } from '../cells/cell.ts';
import { NoTable } from '../source.ts';

// The shapes in which programs put a table into one JSON object.

type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function cellOf(value: unknown): Cell {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'string' || typeof value === 'number' ? value : '';
}

const MAX_DEPTH = 4;

/** A record's values by name; those of an inner object as "outer.inner". */
export function fieldsOf(record: JsonObject, depth: number = 0): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isObject(value) && depth < MAX_DEPTH
      ? fieldsOf(value, depth + 1).map(([inner, item]) => [`${key}.${inner}`, item])
      : [[key, value]],
  );
}

export interface JsonTable {
  /** Rows to put above the records, such as the single values beside the table. */
  readonly above: readonly unknown[][];
  /** Objects, or arrays of cells. */
  readonly records: readonly unknown[];
}

const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isTime = (key: string): boolean => /^\d{4}[-/.]\d|^\d{8}|^\d\d?[-/.]\d/.test(key);

/** { time: [...], speed: [...] }, as Open-Meteo writes it, with the units in an object beside it. */
function fromColumns(object: JsonObject, units: unknown): JsonTable | null {
  const columns = Object.entries(object).filter(
    (entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].every(isScalar),
  );
  if (columns.length < 2) return null;
  const unitOf = (name: string): Cell => (isObject(units) && name !== 'time' ? cellOf(units[name]) : '');
  const longest = columns.reduce((best, column) => (column[1].length > best[1].length ? column : best))[1];
  return {
    above: [columns.map(([name]) => (unitOf(name) ? `${name} (${unitOf(name)})` : name))],
    records: longest.map((_, index) => columns.map(([, values]) => values[index])),
  };
}

/** The forms of pandas: { time: record }, { column: { index: value } }, and { columns, index, data }. */
function fromPandas(object: JsonObject): JsonTable | null {
  const { columns, index, data } = object;
  if (Array.isArray(columns) && Array.isArray(data)) {
    const labels: unknown[] = Array.isArray(index) ? index : [];
    return {
      above: [['', ...(columns as unknown[])]],
      records: data.map((cells: unknown, row) => [labels[row], cells].flat()),
    };
  }
  const entries = Object.entries(object);
  if (entries.length > 0 && entries.every(([key]) => isTime(key)))
    return {
      above: [],
      records: entries.map(([time, value]) => ({ time, ...(isObject(value) ? value : { value }) })),
    };
  if (entries.length > 0 && entries.every(([key, value]) => /^\d{1,9}$/.test(key) && isObject(value)))
    return { above: [], records: Object.values(object) };
  const byIndex = entries.filter(
    (entry): entry is [string, JsonObject] =>
      isObject(entry[1]) && /^\d/.test(Object.keys(entry[1])[0] ?? ''),
  );
  if (byIndex.length === 0 || byIndex.length < entries.length) return null;
  const keys = [...new Set(byIndex.flatMap(([, values]) => Object.keys(values)))];
  return {
    above: [[isTime(keys[0]) ? 'time' : '', ...byIndex.map(([name]) => name)]],
    records: keys.map((key) => [key, ...byIndex.map(([, values]) => values[key])]),
  };
}

/** A record with a list of records in it stands for each of those, together with its own values. */
export function unnested(record: unknown): unknown[] {
  const lists = isObject(record)
    ? Object.values(record).filter((value) => Array.isArray(value) && value.some(isObject))
    : [];
  if (lists.length !== 1) return [record];
  const own = Object.fromEntries(
    Object.entries(record as JsonObject).filter(([, value]) => value !== lists[0]),
  );
  return (lists[0] as unknown[]).filter(isObject).map((inner) => ({ ...own, ...inner }));
}

function* tablesIn(
  value: unknown,
  name: string,
  units: unknown,
  depth: number,
): Generator<JsonTable & { name: string }> {
  if (Array.isArray(value) && !value.every(isScalar)) yield { name, above: [], records: value };
  if (!isObject(value) || depth > MAX_DEPTH) return;
  const whole = fromPandas(value) ?? fromColumns(value, units);
  if (whole) yield { name, ...whole };
  else
    for (const [key, inner] of Object.entries(value))
      yield* tablesIn(inner, key, value[`${key}_units`], depth + 1);
}

/** The longest table that an object holds. Lists of like records under several names are one table, with the name in each row. */
export function tableIn(root: unknown): JsonTable & { others: string[] } {
  const tables = [...tablesIn(root, '', undefined, 0)].sort((a, b) => b.records.length - a.records.length);
  const table = tables.at(0);
  if (!table)
    throw new NoTable(
      'this JSON holds no table. Expected a list of records such as {"time": "2024-04-27T13:00Z", "power": 41.5}.',
    );
  const facts =
    isObject(root) && 'latitude' in root ? Object.entries(root).filter(([, value]) => isScalar(value)) : [];
  const [names, values] = [0, 1].map((side) => facts.map((fact) => fact[side]));
  const keysOf = ({ records: [first] }: JsonTable): string =>
    isObject(first) ? Object.keys(first).join() : '';
  const alike = tables.filter(
    (other) => other === table || (keysOf(table) !== '' && keysOf(other) === keysOf(table)),
  );
  return {
    above: [names, values, ...table.above],
    records:
      alike.length > 1
        ? alike.flatMap(({ name, records }) =>
            records.filter(isObject).map((record) => ({ list: name, ...record })),
          )
        : table.records,
    // The fields of a schema are no measurements.
    others: tables
      .filter((other) => !alike.includes(other) && other.name !== 'fields')
      .map(({ name }) => name),
  };
}
