import { mayBeMention } from "../../evidence/tags/mentions.js";
import type { Mark } from "../../core/model/marks.js";

/** What a message adds about a tag that stands inside a sentence. */
export function mentionAdvice(mark: Mark): string {
  return mayBeMention(mark) ? " If you only mention it, put it in backticks." : "";
}
