import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { COPY_TABLE, writeOnsFile } from './ons-file.ts';
import { outputOf } from './peers.ts';
import { printTable } from './report.ts';
import { ALISIO, withFolder, withServer } from './services.ts';

const MB = 1e6;
/** Months, the order of the rows, and the number of runs. COPY is at its best with rows in the order of its key. */
const FILES = [
  [1, 'time', 3],
  [1, 'plant', 5],
  [10, 'plant', 1],
] as const;

interface Measured {
  readonly seconds: number;
  readonly copySeconds: number;
  readonly peakBytes: number;
  readonly values: number;
  readonly storedBytes: number;
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Ours is the whole command, upload included. The peer's is the one statement, on a file that the database reads itself. */
function measure(folder: string, file: string): Promise<Measured> {
  return withServer([...ALISIO, 'serve'], join(folder, 'data'), {}, async ({ url, pid, db }) => {
    const figure = async (sql: string): Promise<number> =>
      Number((await db.query<{ figure: string }>(`SELECT ${sql} AS figure`)).rows[0].figure);
    const size = 'pg_database_size(current_database())';
    const before = await figure(size);
    const seconds = await secondsOf(() => outputOf([...ALISIO, 'import', file, '--url', url]));
    const peakBytes = 1024 * Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
    const storedBytes = (await figure(size)) - before;
    const values = await figure('(SELECT sum("valueCount") FROM "Series")');
    await db.query(`${COPY_TABLE}; CHECKPOINT`);
    const copySeconds = await secondsOf(() =>
      db.query(`COPY plain FROM ${db.escapeLiteral(file)} (FORMAT csv, HEADER, DELIMITER ';')`),
    );
    return { seconds, copySeconds, peakBytes, values, storedBytes };
  });
}

export async function importing(): Promise<void> {
  const rows: string[][] = [];
  await withFolder(async (folder) => {
    const file = join(folder, 'simulated.csv');
    for (const [months, order, repeats] of FILES) {
      writeOnsFile(file, months, order);
      const runs: Measured[] = [];
      while (runs.length < repeats) runs.push(await withFolder((store) => measure(store, file)));
      const median = (of: (run: Measured) => number): number =>
        runs.map(of).sort((a, b) => a - b)[repeats >> 1];
      rows.push([
        `${(statSync(file).size / MB).toFixed(0)} MB, by ${order}`,
        (runs[0].values / MB).toFixed(1),
        median(({ seconds }) => seconds).toFixed(1),
        median(({ copySeconds }) => copySeconds).toFixed(1),
        (Math.max(...runs.map(({ peakBytes }) => peakBytes)) / MB).toFixed(0),
        median(({ storedBytes, values }) => storedBytes / values).toFixed(1),
      ]);
    }
  });
  printTable(
    "Importing a simulated file in ONS's layout",
    ['File', 'Values (millions)', 'Alísio (s)', 'COPY (s)', "Server's peak memory (MB)", 'Bytes per value'],
    rows,
  );
}
