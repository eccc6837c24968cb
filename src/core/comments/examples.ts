import { STANDARD_TAGS } from "../vocabulary/standard-tags.js";
import type { Line } from "./lines.js";

/** `@Injectable`, `@Input("id")` or `@Sealed class Till {`, with the name as its group. */
const DECORATOR = /^@([A-Za-z][\w.]*)(?:\(|$|\s+(?:export |abstract )*class \w)/;
/** The opening of a class or of one of its members. */
const CLASS_OR_MEMBER = /^(?:\w+ )*class \w|[{};]$/;
/** The opening of a comment, but not the slashes of a URL, or a further line of a block comment. */
const HAS_COMMENT = /(?<!:)\/[/*]|^\*/;
const MOST_DECORATORS = 20;

/**
 * Marks the comments and decorators that an `@example` shows without a fence. Any other line that starts with a tag
 * ends the example, so a real annotation below it still applies.
 */
export function markExamples(lines: readonly Line[]): void {
  // The `@example` line of the example that is open.
  let heading: Line | undefined;
  for (const [index, line] of lines.entries()) {
    if (line.isExample) continue;
    if (!line.text.startsWith("@")) {
      // A tag in the example's own comments is only shown: `pay(); // @NoTests`
      line.isExample = heading !== undefined && HAS_COMMENT.test(line.text);
    } else if (heading && isShownDecorator(line, heading, lines.slice(index, index + MOST_DECORATORS))) {
      line.isExample = true;
    } else {
      // A real tag ends the open example, and may start the next.
      heading = /^@example\b/.test(line.text) ? line : undefined;
    }
  }
}

/**
 * Whether a line of an example is a decorator. A tag can be spelt like one, so it also has to be indented more than
 * the `@example` line, `heading`, or have code to decorate. `fromLine` is that line and those below it.
 */
function isShownDecorator(line: Line, heading: Line, fromLine: readonly Line[]): boolean {
  if (!looksLikeDecorator(line)) return false;
  if (line.indent.length > heading.indent.length) return true;
  // Pass over any further decorators, to the code that they decorate.
  for (const each of fromLine) {
    const isDecorator = looksLikeDecorator(each);
    // A line such as `@throws {Error}` ends like code, but is a tag.
    const isTag = each.text.startsWith("@") && !isDecorator;
    if (isTag) return false;
    // The code may share a line with a decorator, as in `@Sealed class Till {`.
    if (CLASS_OR_MEMBER.test(each.text)) return true;
    if (!isDecorator) return false;
  }
  return false;
}

function looksLikeDecorator({ text }: Line): boolean {
  const name = DECORATOR.exec(text)?.[1];
  return name !== undefined && !STANDARD_TAGS.has(name);
}
