/** What the code has to show as well, where the words alone are also those of finished code. */
export type Sign =
  "no work" | "pretence" | "made-up value" | "made-up result" | "made-up number" | "made-up records" | "markup";

/**
 * One thing that unfinished code says of itself. Patterns are matched in lower case and without accents, and `^` is the
 * start of any sentence or aside.
 */
export interface Admission {
  readonly name: string;
  /** Source text is searched for words that start so, and the patterns are tried only there. Every match holds one. */
  readonly cues: readonly string[];
  /** Where it counts: in text that the program shows, or there and in comments. By default, only in comments. */
  readonly where?: "text" | "anywhere";
  readonly needs?: Sign;
  /** The ways of saying it. A test makes sure that each example needs its own pattern. */
  readonly ways: readonly (readonly [pattern: RegExp, example: string])[];
  /** Text that looks much the same, which no admission may match. */
  readonly spares: string;
}
