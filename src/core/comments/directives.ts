const ESLINT = /^(?:es|ox)lint(?:-disable(?:-next-line|-line)?|-enable|-env)?(?:\s|$)|^(?:globals?|exported)\s/;
const OTHER_TOOLS =
  /^(?:@ts-|[@#]__\w+__|\$Flow|<reference|<amd-|#(?:end)?region|[#@] source|webpack[A-Z]|@vite-|tslint:|cspell:|(?:istanbul|c8|v8|node:coverage|stryker) (?:ignore|disable)|[\w-]{1,40}-(?:ignore|disable)\b|noinspection\s|NOSONAR|falls?\s?through\b|no default\b)/i;

/** Whether a comment's first line instructs a tool, often about the very next line. */
export function isDirective(firstLine: string): boolean {
  return ESLINT.test(firstLine) || OTHER_TOOLS.test(firstLine);
}
