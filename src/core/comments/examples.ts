import { STANDARD_TAGS } from "../vocabulary/standard-tags.js";
import type { Line } from "./lines.js";

const DECORATOR = /^@([A-Za-z][\w.]*)(?:\(|$|\s+(?:export |abstract )*class \w)/;
/** The opening of a class or of one of its members. */
const DECORATED = /^(?:\w+ )*class \w|[{};]$/;
const HAS_COMMENT = /(?<!:)\/[/*]|^\*/;
const MOST_DECORATORS = 20;

/**
 * Marks the comments and decorators that an `@example` shows without a fence. Any other line that starts with a tag
 * ends the example, so a real annotation below it still applies.
 */
export function markExamples(lines: readonly Line[]): void {
  let heading: Line | undefined;
  for (const [index, line] of lines.entries()) {
    if (line.isExample) continue;
    if (!line.text.startsWith("@")) {
      line.isExample = heading !== undefined && HAS_COMMENT.test(line.text);
    } else if (heading && isShownDecorator(line, heading, lines.slice(index, index + MOST_DECORATORS))) {
      line.isExample = true;
    } else {
      heading = /^@example\b/.test(line.text) ? line : undefined;
    }
  }
}

/** A tag can be spelt like a decorator, so it also has to be indented, or to have code to decorate. */
function isShownDecorator(line: Line, heading: Line, following: readonly Line[]): boolean {
  if (!isDecorator(line)) return false;
  if (line.indent.length > heading.indent.length) return true;
  const decorated = following.find((each) => !isDecorator(each) || DECORATED.test(each.text));
  return (
    decorated !== undefined && DECORATED.test(decorated.text) && (isDecorator(decorated) || decorated.text[0] !== "@")
  );
}

function isDecorator({ text }: Line): boolean {
  const name = DECORATOR.exec(text)?.[1];
  return name !== undefined && !STANDARD_TAGS.has(name);
}
