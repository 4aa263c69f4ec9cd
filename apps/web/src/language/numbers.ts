import { LOCALE, t } from './language.ts';

export const NONE = '–';

type Maybe = number | null | undefined;

const formats = new Map<string, Intl.NumberFormat>();

function format(value: Maybe, options: Intl.NumberFormatOptions): string {
  if (value === null || value === undefined) return NONE;
  const key = JSON.stringify(options);
  const found = formats.get(key) ?? new Intl.NumberFormat(LOCALE, { signDisplay: 'negative', ...options });
  formats.set(key, found);
  return found.format(value).replace('-', '−');
}

/** Three significant digits for small values, whole numbers from 100 up. */
export function formatNumber(value: Maybe): string {
  const size = Math.abs(value ?? 0);
  const digits = size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 || size < 0.0005 ? 2 : 3;
  return format(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function formatChange(value: Maybe): string {
  return `${(value ?? 0) > 0 ? '+' : ''}${formatNumber(value)}`;
}

/** For counts, settings and axes, which need no trailing zeros. */
export function formatPlain(value: Maybe): string {
  return format(value, { maximumFractionDigits: 6 });
}

export function formatShare(share: Maybe, digits: number = 0): string {
  return format(share, { style: 'percent', maximumFractionDigits: digits });
}

export function formatGain(share: Maybe): string {
  return format(share, { style: 'percent', signDisplay: 'exceptZero' });
}

export function formatP(value: Maybe): string {
  return (value ?? 1) < 0.001 ? `< ${formatPlain(0.001)}` : format(value, { maximumSignificantDigits: 2 });
}

export function formatRange(low: number, high: number): string {
  return `${formatNumber(low)} – ${formatNumber(high)}`;
}

/** As a field shows it, to be read back by `parseNumber`. */
export function numberToEdit(value: Maybe): string {
  return value === null || value === undefined ? '' : String(value).replace('.', t('.', ','));
}

/** Takes either decimal mark, and refuses a number that could be read in two ways. */
export function parseNumber(typed: string): number {
  const text = typed.trim().replace('−', '-');
  const thousands = t(',', '.');
  if (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && text.includes(thousands)) {
    const [whole, decimal] = [text.replace(thousands, ''), text.replace(thousands, t('.', ','))];
    throw new Error(
      t(
        `"${text}" can be read in two ways. Write ${whole} or ${decimal}.`,
        `"${text}" tem duas leituras. Escreva ${whole} ou ${decimal}.`,
      ),
    );
  }
  if (/^-?(\d+([.,]\d*)?|[.,]\d+)(e-?\d+)?$/.test(text)) return Number(text.replace(',', '.'));
  throw new Error(t(`"${text}" is not a number such as 1234.5.`, `"${text}" não é um número como 1234,5.`));
}

/** Rounds away what binary fractions add: 7% is 0.07, not 0.07000000000000001. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}
