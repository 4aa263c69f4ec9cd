import { LANGUAGE, t } from './language.ts';
import { formatMoment } from './times.ts';

let translate = (text: string): string => text;

/** Only Portuguese needs the catalogue, so only it pays for the download. */
export async function loadServerTexts(): Promise<void> {
  if (LANGUAGE === 'pt') translate = (await import('./server/index.ts')).inPortuguese;
}

const FIELDS: Partial<Record<string, string>> = {
  repeats: t('Repeated times', 'Horários repetidos'),
  stamps: t('Stamps', 'Os horários marcam'),
  step: t('Step', 'Passo'),
  timezone: t('Time zone', 'Fuso horário'),
  unit: t("the column's unit", 'a unidade da coluna'),
};

/** The server also speaks to the command line, with its flags and ISO times. Quoted text is a user's, and stays. */
function forThePage(text: string): string {
  return text.replace(
    /"(?:[^"\\]|\\.)*"| \(--[a-z-]+\)|(?<= )--([a-z]+)\b|\b(\d{4}-\d\d-\d\dT[\d:.]+Z)/g,
    (whole, flag?: string, instant?: string) => {
      if (instant) return Number.isNaN(Date.parse(instant)) ? whole : formatMoment(instant, 'UTC');
      if (flag) return FIELDS[flag] ?? whole;
      return whole.startsWith('"') ? whole : '';
    },
  );
}

/** A sentence of the server, which speaks English, in the user's language. */
export function said(text: string | null | undefined): string {
  return text ? forThePage(translate(text)) : '';
}

/** The names that the server gives by itself. Any other is a user's, and stays as it is. */
const GIVEN_NAMES = [
  'Weekly forecast',
  'Daily forecast',
  'Simulated fleet',
  'Simulated generation',
  'Pushed values',
  'Pushed forecasts',
  'Sign-in link',
];

export function givenName(name: string): string {
  return GIVEN_NAMES.includes(name) ? translate(name) : name;
}
