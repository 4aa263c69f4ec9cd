/** A filter's fields that were given. To Prisma null would mean "is null", and undefined means "any". */
export function given<Filter extends object>(
  filter: Filter | null | undefined,
): { [Key in keyof Filter]?: NonNullable<Filter[Key]> } {
  return Object.fromEntries(
    Object.entries(filter ?? {}).filter(([, value]) => value !== null && value !== undefined),
  ) as ReturnType<typeof given<Filter>>;
}

/** Matches text anywhere, in any letter case, with % and _ as themselves. */
export function containing(text: string | undefined): { contains?: string; mode: 'insensitive' } {
  return { contains: text?.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}
