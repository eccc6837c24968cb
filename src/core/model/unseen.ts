import { readFileSync } from "node:fs";
import type { Unseen } from "../outline/source.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { namesAnnotation } from "../vocabulary/scan.js";

const COMPONENT = /\.(?:vue|svelte|astro)$/;
/** No script can hold its own closing tag, or the dashes that open Astro's front matter. */
const SCRIPT_BOUNDS = /<\/script\s*>|^\s*---/gi;
/** The comments that open a component's first script, which is where a file's own comment stands. */
const FILE_COMMENTS = /(?:^\s*---|<script(?:"[^"]*"|'[^']*'|[^"'>])*>)((?:\s|\/\/.*|\/\*[^]*?\*\/)*)/i;

/** oxlint hands a plugin one script of a component at a time. This tells what else the saved file has. */
export function unseenPartOf(filename: string, text: string, vocabulary: Vocabulary): Unseen | undefined {
  if (!COMPONENT.test(filename) || text.search(SCRIPT_BOUNDS) >= 0) return undefined;
  let whole: string;
  try {
    whole = readFileSync(filename, "utf8");
  } catch {
    return { hasScript: true, hasFileMarks: true };
  }
  const hasScript = (whole.match(SCRIPT_BOUNDS)?.length ?? 0) > 1;
  const fileComments = FILE_COMMENTS.exec(whole)?.[1]?.trim() ?? "";
  const isFirst = text.trimStart().startsWith(fileComments);
  return { hasScript, hasFileMarks: hasScript && !isFirst && namesAnnotation(fileComments, vocabulary) };
}
