import { HOUR, range } from '@alisio/core';
import { describe, expect, test } from 'vitest';
import { checkDessemPlant, levelNamed, readForecasts, renovaveisDat, withReading } from '../dist/index.js';

const read = (lines, choice = {}, options = {}) =>
  withReading(
    { name: 'f.csv', bytes: Buffer.from(lines.join('\n')) },
    { issueColumn: true, ...options },
    (reading) =>
      readForecasts(reading, choice).flatMap(({ site, variables }) =>
        variables.flatMap(({ name, issues }) =>
          issues.map(({ issuedAt, knownAhead, series }) => [
            ...(site ? [site.name] : []),
            name,
            knownAhead ?? new Date(issuedAt).toISOString().slice(0, 13),
            new Date(series.start).toISOString().slice(0, 13),
            ...series.values,
          ]),
        ),
      ),
  );

describe('a file of forecasts', () => {
  test('gives each farm and issue its own series, in standard units', async () => {
    const rows = ['A', 'B'].flatMap((farm, index) =>
      [0, 1].flatMap((run) =>
        [1, 2].map(
          (lead) =>
            `2024-03-01T0${run}:00Z,${farm},2024-03-01T0${run + lead}:00Z,${lead},${36 * (index + run + lead)}`,
        ),
      ),
    );
    expect(await read(['issue_time,farm,valid_time,lead,speed (km/h)', ...rows])).toEqual([
      ['A', 'speed', '2024-03-01T00', '2024-03-01T01', 10, 20],
      ['A', 'speed', '2024-03-01T01', '2024-03-01T02', 20, 30],
      ['B', 'speed', '2024-03-01T00', '2024-03-01T01', 20, 30],
      ['B', 'speed', '2024-03-01T01', '2024-03-01T02', 30, 40],
    ]);
  });

  test("has its issue times in its stamps' order and zone, and may step by three hours", async () => {
    const lines = [
      'Data;Rodada;Vento',
      '13/03/2024 00:00;12/03/2024 21:00;5,5',
      '13/03/2024 03:00;12/03/2024 21:00;7,5',
    ];
    expect(await read(lines, {}, { timeZone: 'America/Sao_Paulo' })).toEqual([
      ['Vento', '2024-03-13T00', '2024-03-13T03', 5.5, NaN, NaN, 7.5],
    ]);
  });

  test('needs its issue times or a statement, and not both', async () => {
    const plain = ['time,u100', '2024-03-01T00:00Z,1', '2024-03-01T01:00Z,2'];
    const dated = ['time,made,u100', '2024-03-01T00:00Z,2024-02-29,1', '2024-03-01T01:00Z,2024-02-29,2'];
    const timing = { knownAhead: 24 * HOUR };
    expect(await read(plain, { timing })).toEqual([['u100', 24 * HOUR, '2024-03-01T00', 1, 2]]);
    await expect(read(plain)).rejects.toThrow(/does not say when .* \(--known-ahead\)/);
    await expect(read(plain, { timing, columns: ['v100'] })).rejects.toThrow(
      /no column of numbers is named "v100"/,
    );
    await expect(read(dated, { timing }, { issueColumn: 'made' })).rejects.toThrow(
      /has a column of issue times/,
    );
    await expect(read([...dated, '2024-03-01T02:00Z,soon,3'], {}, { issueColumn: 'made' })).rejects.toThrow(
      /row 4: the issue time "soon" is no date/,
    );
  });

  test('names its quantiles in several ways', () => {
    expect(['q0.05', 'P90', 'q_10', 'power p50', '2,5%', 'mean', 'group 7', 'P100'].map(levelNamed)).toEqual([
      0.05,
      0.9,
      0.1,
      0.5,
      0.025,
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('renovaveis.dat', () => {
  const plant = {
    code: 7,
    bus: 374,
    submarket: 'S',
    constrainedOff: false,
    name: 'São; João\r\nEOLICA',
    capacity: 50.2,
  };
  const rowsOf = (values, start) =>
    renovaveisDat([{ ...plant, values }], Date.parse(start), 'America/Sao_Paulo')
      .split('\r\n')
      .filter((line) => line.startsWith('EOLICA'));

  test('has fixed fields, whatever the name, and one row for equal half-hours', () => {
    expect(rowsOf([0, 0, 0, 12.345], '2024-02-01T02:00Z')).toEqual([
      'EOLICA ;    7 ;Sao_ Joao__EOLICA                        ;        51 ;1.0 ;0; ',
      'EOLICABARRA ;    7 ;00374 ;',
      'EOLICASUBM ;    7 ;S  ;',
      'EOLICA-GERACAO ;    7 ;31 ;23 ;0 ; 1 ; 0 ;1 ;         0 ;',
      'EOLICA-GERACAO ;    7 ; 1 ; 0 ;1 ; 1 ; 1 ;0 ;     12.35 ;',
    ]);
  });

  test('never runs backward where the clocks did', () => {
    expect(
      rowsOf(range(5), '2018-02-18T01:00Z')
        .slice(3)
        .map((line) => line.slice(23)),
    ).toEqual([
      '17 ;23 ;0 ;17 ;23 ;1 ;         0 ;',
      '17 ;23 ;1 ;18 ; 0 ;0 ;         1 ;',
      '18 ; 0 ;0 ;18 ; 0 ;1 ;         4 ;',
    ]);
  });

  test('refuses what DESSEM would misread', () => {
    const entry = { ...plant, values: [1] };
    expect(() => renovaveisDat([entry, entry], 0, 'UTC')).toThrow(/both have the code 7/);
    expect(() => checkDessemPlant({ ...plant, bus: 100_000 })).toThrow(/from 1 to 99999/);
    expect(() => checkDessemPlant({ ...plant, submarket: 'NORTE' })).toThrow(/one of N, NE, S, SE/);
  });
});
