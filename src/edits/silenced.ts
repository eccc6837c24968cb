import type { Range } from "../comments/lines.js";
import type { Model } from "../model/model.js";
import { covers } from "../outline/source.js";

const DIRECTIVE = /^(?:es|ox)lint-(disable-next-line|disable-line|disable|enable)(?=\s|$)(.*)/;

/**
 * Tells the places where a directive switches a rule off. ESLint drops reports there by itself,
 * but a fix that several reports share has to leave those places alone too.
 */
export function silencedIn({ source, text }: Model, rule: string): (offset: number) => boolean {
  const spans: { range: Range }[] = [];
  let disabledFrom: number | undefined;
  for (const comment of text.includes("lint-disable") ? source.comments : []) {
    const [, action, rest = ""] = DIRECTIVE.exec(source.openingOf(comment)) ?? [];
    const rules = rest.split(/\s--/)[0]?.trim() ?? "";
    if (action === undefined || (rules !== "" && !rules.includes(rule))) continue;
    const [start, end] = comment.range;
    if (action === "disable") {
      disabledFrom ??= start;
    } else if (disabledFrom === undefined && action !== "enable") {
      spans.push({
        range: source.lineAround(action === "disable-line" ? start : source.pastLineEnd(source.lineAround(end)[1])),
      });
    } else if (disabledFrom !== undefined && action === "enable") {
      spans.push({ range: [disabledFrom, end] });
      disabledFrom = undefined;
    }
  }
  if (disabledFrom !== undefined) spans.push({ range: [disabledFrom, text.length] });
  return (offset) => covers(spans, offset);
}
