import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sharedPath } from './data.ts';
import { onOneCore, ownScript, peer } from './peers.ts';
import { median, printTable } from './report.ts';

const ROUNDS = 5;
const CONTESTS = [
  { work: 'regressions', title: 'Seven quantile regressions', script: 'quantreg.R', digits: 10 },
  { work: 'forest', title: 'Quantile forests of ten farms for one month', script: 'forest.py', digits: 4 },
];

export async function dayAheadSpeed(): Promise<void> {
  sharedPath('tidy/gefcom2014');
  const folder = await mkdtemp(join(tmpdir(), 'alisio-bench-'));
  const rows: string[][] = [];
  try {
    for (const { work, title, script, digits } of CONTESTS) {
      // In turns, so that a slow spell of the machine falls on both alike.
      const rounds: number[][][] = [];
      for (let round = 0; round < ROUNDS; round++)
        rounds.push([
          (await onOneCore(ownScript('timed-day-ahead.js', work, folder))).map(Number),
          (await onOneCore(peer(script, folder))).map(Number),
        ]);
      const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side][0])));
      const ratios = rounds.map(([[own], [other]]) => other / own).sort((a, b) => a - b);
      rows.push([
        title,
        ...[ours, theirs].map((seconds) => seconds.toPrecision(3)),
        `${(theirs / ours).toFixed(1)}× (${ratios[0].toFixed(1)}–${ratios[ROUNDS - 1].toFixed(1)})`,
        ...rounds[0].map(([, result]) => result.toPrecision(digits)),
      ]);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  printTable('Speed on one core', ['Work', 'Seconds', "The peer's", 'As fast', 'Loss', "The peer's"], rows);
}
