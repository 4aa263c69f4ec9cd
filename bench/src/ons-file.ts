import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { clamp, MINUTE, range, seededRandom } from '@alisio/core';

const PLANTS = 1000;
const HALF_HOURS = 31 * 48;
const START = Date.UTC(2024, 0);
const HEADER =
  'id_subsistema;id_estado;nom_modalidadeoperacao;nom_conjuntousina;nom_usina;id_ons;ceg;din_instante;val_ventoverificado;flg_dadoventoinvalido;val_geracaoestimada;val_geracaoverificada\n';

export const COPY_TABLE = `CREATE TABLE plain (
  id_subsistema text, id_estado text, nom_modalidadeoperacao text, nom_conjuntousina text, nom_usina text, id_ons text,
  ceg text, din_instante timestamp, val_ventoverificado float8, flg_dadoventoinvalido float8, val_geracaoestimada float8,
  val_geracaoverificada float8, PRIMARY KEY (id_ons, din_instante))`;

export type RowOrder = 'time' | 'plant';

/** Simulated plants in the layout of ONS's constrained-off detail. A month is about 170 MB. */
export function writeOnsFile(path: string, months: number, order: RowOrder): void {
  const random = seededRandom(1);
  const plants = range(PLANTS).map((plant) => {
    const id = String(plant).padStart(4, '0');
    return `NE;BA;Tipo II-C;Conj. ${plant >> 3};Eólica Sim ${id};SM${id};EOL.CV.BA.03${id}-0.01`;
  });
  const times = range(months * HALF_HOURS).map((step) =>
    new Date(START + step * 30 * MINUTE).toISOString().slice(0, 19).replace('T', ' '),
  );
  const anomalies = new Float64Array(PLANTS);
  const lineOf = (plant: number, time: string): string => {
    anomalies[plant] = 0.95 * anomalies[plant] + 0.8 * random.normal();
    const speed = Math.abs(8 + anomalies[plant]);
    const allowed = 30 / (1 + Math.exp((8.3 - speed) / 1.3));
    const [wind, estimated, verified] = [speed, allowed, clamp(allowed + random.normal(), 0, 30)].map(
      (value) => Math.round(1000 * value) / 1000,
    );
    return `${plants[plant]};${time};${wind};${random.uniform() < 0.03 ? '1.0' : '0.0'};${estimated};${verified}\n`;
  };
  const file = openSync(path, 'w');
  writeSync(file, HEADER);
  if (order === 'time')
    for (const time of times) writeSync(file, plants.map((_, plant) => lineOf(plant, time)).join(''));
  else for (const plant of plants.keys()) writeSync(file, times.map((time) => lineOf(plant, time)).join(''));
  // Or the disk would still be writing it during the first measurement.
  fsyncSync(file);
  closeSync(file);
}
