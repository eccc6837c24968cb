import type { Wording } from "../code/wording.js";

/** What the code has to show as well, where finished code uses the same words. */
export type Need =
  "pretence" | "made-up value" | "made-up result" | "made-up number" | "made-up records" | "markup" | "no code";

/** One thing that unfinished code says of itself. */
export interface Phrase {
  /** A list of words or short patterns, one of which every match holds. Each opens with the first letter of a word. */
  readonly trigger: string;
  readonly needs?: Need;
  /** The ways of saying it, matched in lower case and without accents. `^` is the start of a sentence or aside. */
  readonly ways: readonly (readonly [pattern: RegExp, example: string])[];
  /** Text that looks much the same, and must not match. */
  readonly spares: string;
}

/** Phrases by their names. */
type Table = Readonly<Record<string, Phrase>>;

/** All that is known of one human language. */
export interface Language {
  /** A comment says that the code beside it is a stand-in. */
  readonly comments: Table;
  /** The program tells its user, or its log, that a feature is missing. */
  readonly texts: Table;
  /** A comment stands for code that an assistant did not repeat. */
  readonly elisions?: Table;
  /** These count only in a function that does no work. Beside working code they are as often about a browser. */
  readonly stubs?: Table;
  /** The message or class name of an error that stands in for a body. */
  readonly errors: Table;
  /** What finished code fakes on purpose, where that takes more than a list of words. */
  readonly deliberate?: readonly Wording[];
  /** Lists of words. `makes` open the name of a function that makes data, and `filler` tell no item from another. */
  readonly words: { readonly [List in "madeUp" | "makes" | "success" | "outside" | "deliberate" | "filler"]?: string };
}
