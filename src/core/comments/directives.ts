// A directive is a comment that instructs a tool about some code, as `eslint-disable-next-line` does. A pragma is a tag
// that instructs a tool about its whole file, as `@jsxImportSource` does.

/** The source of a regular expression that matches any of some others. */
function anyOf(patterns: readonly RegExp[]): string {
  return `(?:${patterns.map(({ source }) => source).join("|")})`;
}

const ESLINT_DIRECTIVES = [
  /(?:es|ox)lint(?:-disable(?:-next-line|-line)?|-enable|-env)?(?:\s|$)/,
  /(?:globals?|exported)\s/,
];
const OTHER_DIRECTIVES = [
  /@ts-|<reference|<amd-|\$Flow|@deno-types/, // type checkers
  /[@#]__\w+__|[#@] source|webpack[A-Z]|@vite-/, // bundlers
  /(?:istanbul|c8|v8|node:coverage|stryker) (?:ignore|disable)/, // coverage
  /#(?:end)?region|noinspection\s/, // editors
  /tslint:|cspell:|NOSONAR|nosemgrep|@vue\/component/, // other linters
  /falls?\s?through\b|no default\b/, // ESLint's rules for `switch`
  /[\w-]{1,40}-(?:ignore|disable)\b/, // `prettier-ignore`, `biome-ignore` and the like
];
const ESLINT_DIRECTIVE = new RegExp(`^${anyOf(ESLINT_DIRECTIVES)}`);
const OTHER_DIRECTIVE = new RegExp(`^${anyOf(OTHER_DIRECTIVES)}`, "i");

/** Whether a comment's first line instructs a tool, often about the very next line. */
export function isDirective(firstLine: string): boolean {
  return ESLINT_DIRECTIVE.test(firstLine) || OTHER_DIRECTIVE.test(firstLine);
}

/** The directives that work in a doc comment too. Words such as "global" or "No default" are a description there. */
export const DIRECTIVE_IN_DOC = new RegExp(
  anyOf([
    /@ts-(?:expect-error|ignore|check|nocheck)|@vite-ignore|[@#]__[A-Z_]+__/,
    /\* ?(?:\$Flow|(?:istanbul|c8|v8) ignore|[a-z-]{1,40}-(?:ignore|disable)\b)/,
  ]),
);

/** TypeScript finds its directives on the last line of a block comment, whatever stands above that. */
export const TYPESCRIPT_DIRECTIVE = /@ts-(?:expect-error|ignore)/;

/** The pragmas that compilers and minifiers find in any comment. */
export const PRAGMA = /@(?:jsx|jsxFrag|jsxImportSource|jsxRuntime|license|preserve)(?![\w/-])/;

/** The pragmas that belong in a file's first comment. Prettier and Jest look no further. */
export const FIRST_COMMENT_PRAGMA = /@(?:(?:no)?(?:flow|format|prettier)|(?:jest|vitest)-environment)(?![\w/])/;

/** What a directive is about. The "next line of code" lies past any blank lines and `//` comments. */
export type DirectiveScope = "its own line" | "next line" | "next line of code" | "next node" | "file";

/**
 * The first pattern that matches a directive gives its scope. One that opens or closes a region counts as the file's.
 */
const SCOPES: readonly (readonly [RegExp, DirectiveScope])[] = [
  [/^@ts-(?:expect-error|ignore)/, "next line of code"],
  [/^(?:\S+ )??\S*disable[- ]next/i, "next line"], // `eslint-disable-next-line`, `Stryker disable next-line`
  [/^(?:c8|v8|node:coverage) ignore next/, "next line"],
  [/^(?:\$Flow|deno-lint-ignore(?!-)|nosemgrep|@vue\/component|falls?\s?through)/i, "next line"],
  [/^\S+-line\b|^NOSONAR/i, "its own line"], // `eslint-disable-line`
  [/^(?:\S+ )??\S*ignore[- ](?:file|all|start|stop|end)\b/, "file"], // `istanbul ignore file`, `biome-ignore-all`
  [/^\S+-ignore\b|^istanbul ignore|^[cv]8 ignore/i, "next node"], // `prettier-ignore`
  [/^(?:[@#]__|webpack|noinspection|@deno-types)/i, "next node"],
];

/** What a directive is about, given its first line. One that is not known counts as being about the file. */
export function scopeOfDirective(directive: string): DirectiveScope {
  const [, scope = "file"] = SCOPES.find(([pattern]) => pattern.test(directive)) ?? [];
  return scope;
}

/** How many lines a directive about the next line covers: three for `c8 ignore next 3`. */
export function lineCountOf(directive: string): number {
  const [, count = "1"] = /^\S+ ignore next (\d+)/.exec(directive) ?? [];
  return Number(count);
}
