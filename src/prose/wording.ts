/** One way of putting something. A test runs every entry's examples. */
export interface Wording {
  readonly name: string;
  readonly pattern: RegExp;
  /** Text that this entry must act on. */
  readonly catches: string;
  /** Text that looks much the same, which it must leave alone. */
  readonly spares: string;
}

export function matchesAny(table: readonly Wording[], text: string): boolean {
  return table.some(({ pattern }) => pattern.test(text));
}
