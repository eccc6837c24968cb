import MarkdownIt from "markdown-it";
import { harmless } from "../../../project/files/printable.js";
import type { Lines } from "../../progress.js";
import { BAR_ORDER } from "../summary.js";

/** Finished HTML. Anything else that is put into a template is escaped. */
export class Html {
  constructor(readonly source: string) {}
}

type Value = Html | string | number | false | undefined | readonly Value[];

/** The tag for a template of HTML. It drops the template's indentation, and prints nothing for `false`. */
export function markup(parts: TemplateStringsArray, ...values: Value[]): Html {
  const unindented = parts.map((part) => part.replace(/\n\s*/g, "\n"));
  return new Html(unindented.map((part, index) => part + htmlTextOf(values[index])).join(""));
}

/** A value in a template as HTML. Anything that is not HTML already is escaped, and a list is joined. */
function htmlTextOf(value: Value): string {
  if (value instanceof Html) return value.source;
  if (value === false || value === undefined) return "";
  if (typeof value === "object") return value.map(htmlTextOf).join("");
  return markdown.utils.escapeHtml(withoutControls(String(value)));
}

/** Spells out the characters that would hide or reorder the text around them. */
function withoutControls(text: string): string {
  return text
    .split(/\r\n|[\r\n]/)
    .map(harmless)
    .join("\n");
}

// An image would make a request, and a heading would break the page's outline.
const markdown = new MarkdownIt({ html: false }).disable(["image", "heading", "lheading"]);
markdown.validateLink = (url) => /^(?:https?:\/\/|mailto:)/i.test(url);

/** Markdown as HTML. An entity can spell a control character too, so those are looked for in the result. */
export function rendered(text: string): Html {
  return new Html(withoutControls(markdown.render(text)));
}

/** The pieces of a bar, each as long as its share of the lines. */
export function segments(lines: Lines): Html[] {
  return BAR_ORDER.filter((stage) => lines[stage] > 0).map(
    (stage) => markup`<i class="${stage}" style="flex-grow:${lines[stage]}"></i>`,
  );
}

/** The small patch of colour that stands for a stage or another sort of item. */
export function swatchOf(sort: string): Html {
  return markup`<i class="key ${sort}"></i>`;
}
