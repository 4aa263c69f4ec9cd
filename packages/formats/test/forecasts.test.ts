import { HOUR } from '@alisio/core';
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

  test('may have serial dates, and one row for each issue', async () => {
    expect(await read(['run,time,u100', '45364.25,45364.5,1', '45365.25,45365.5,2'])).toEqual([
      ['u100', '2024-03-13T06', '2024-03-13T12', 1],
      ['u100', '2024-03-14T06', '2024-03-14T12', 2],
    ]);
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
  function linesOf(means, from, more = {}, copies = 1) {
    const start = Date.parse(from);
    const hours = means.map((mean, hour) => ({ time: start + hour * HOUR, mean, quantiles: [mean] }));
    const entry = { ...plant, levels: [0.5], hours, weather: { missingSteps: 0 }, ...more };
    const choice = { start, end: start + means.length * HOUR, timeZone: 'America/Sao_Paulo', level: 0.5 };
    return renovaveisDat(Array(copies).fill(entry), choice)
      .split('\r\n')
      .filter((line) => /^EOLICA|^& \w/.test(line));
  }

  test('has fixed fields, whatever the name, and one row for equal half-hours', () => {
    expect(linesOf([0, 0, 50.2], '2024-02-01T02:00Z')).toEqual([
      'EOLICA ;    7 ;Sao_ Joao__EOLICA                        ;        51 ;1.0 ;0; ',
      'EOLICABARRA ;    7 ;00374 ;',
      'EOLICASUBM ;    7 ;S  ;',
      'EOLICA-GERACAO ;    7 ;31 ;23 ;0 ; 1 ; 1 ;0 ;         0 ;',
      'EOLICA-GERACAO ;    7 ; 1 ; 1 ;0 ; 1 ; 2 ;0 ;      50.2 ;',
    ]);
  });

  test('never runs backward where the clocks did', () => {
    expect(
      linesOf([10, 20, 30], '2018-02-18T01:00Z')
        .slice(3)
        .map((line) => line.slice(23, 45)),
    ).toEqual([
      '17 ;23 ;0 ;17 ;23 ;1 ;',
      '17 ;23 ;1 ;18 ; 0 ;0 ;',
      '18 ; 0 ;0 ;18 ; 0 ;1 ;',
      '18 ; 0 ;1 ;18 ; 1 ;0 ;',
    ]);
  });

  test('says what a farm rests on, and has what the wind allows', () => {
    const hours = [{ time: 0, mean: 1, quantiles: [1], available: { mean: 9, quantiles: [9] } }];
    const lines = linesOf([1], '1970-01-01', {
      name: 'A',
      hours,
      simulated: true,
      statedLead: true,
      weather: { late: true, missingSteps: 3 },
    });
    expect([lines[0].slice(15, 27), lines[3].slice(-4), lines[4]]).toEqual([
      'SIMULATED A ',
      ' 9 ;',
      '& A: simulated data, rests on weather forecasts without issue times, the weather forecast was late, 3 hours of its forecast rest on measurements alone',
    ]);
  });

  test('refuses what DESSEM would misread', () => {
    expect(() => linesOf([1], '2024-01-01', {}, 2)).toThrow(/both have the code 7/);
    expect(() => checkDessemPlant({ ...plant, bus: 100_000 })).toThrow(/from 1 to 99999/);
    expect(() => checkDessemPlant({ ...plant, submarket: 'NORTE' })).toThrow(/one of N, NE, S, SE/);
  });
});
