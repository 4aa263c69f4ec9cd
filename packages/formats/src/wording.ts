import { quote } from '@alisio/core';

const MOST_LISTED = 30;

/** For messages: each name once and in quotes, and only the first of many. */
export function listNames(names: Iterable<string>): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, MOST_LISTED).map(quote).join(', ') + (distinct.length > MOST_LISTED ? ', …' : '');
}

export function listColumns(columns: readonly { name: string }[]): string {
  return listNames(columns.map(({ name }) => name));
}

/** Warnings that may hold for a thousand farms or columns. Each is given once, with their names in place of {names}. */
export class NamedWarnings {
  private readonly names = new Map<string, Set<string>>();

  readonly add = (wording: string, name: string): void => {
    this.names.set(wording, (this.names.get(wording) ?? new Set<string>()).add(name));
  };

  list(): string[] {
    return [...this.names].map(([wording, names]) => wording.replace('{names}', () => listNames(names)));
  }
}
