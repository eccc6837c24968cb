import { readFileSync } from "node:fs";
import type { Unseen } from "../outline/source.js";
import type { Vocabulary } from "../vocabulary/names.js";
import { namesAnnotation } from "../vocabulary/scan.js";

const COMPONENT = /\.(?:vue|svelte|astro)$/;
/** No script can hold its own closing tag, or the dashes that open Astro's front matter. */
const SCRIPT_BOUNDS = /<\/script\s*>|^\s*---/gi;
const SCRIPT_OPENING = /^\s*---|<script(?:"[^"]*"|'[^']*'|[^"'>])*>/i;
const LEADING_COMMENTS = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;

/**
 * Whether a component's saved file has another script than `text`, and whether that may hold tags for the whole file.
 * oxlint hands a plugin one `<script>` block at a time.
 */
export function unseenPartOf(filename: string, text: string, vocabulary: Vocabulary): Unseen | undefined {
  if (!COMPONENT.test(filename)) return undefined;
  // One script alone holds no `</script>`, and no dashes of front matter.
  const isWholeComponent = text.search(SCRIPT_BOUNDS) >= 0;
  if (isWholeComponent) return undefined;

  let whole: string;
  try {
    whole = readFileSync(filename, "utf8");
  } catch {
    // A file that cannot be read may have anything.
    return { hasScript: true, hasFileMarks: true };
  }
  // The pattern matches once for each script: at its `</script>`, or at the dashes that open front matter.
  const scriptCount = whole.match(SCRIPT_BOUNDS)?.length ?? 0;
  if (scriptCount <= 1) return { hasScript: false, hasFileMarks: false };

  // Tags for the whole file stand at the top of its first script. They are unseen only if `text` is another script.
  const fileComments = fileCommentsOf(whole);
  const seesFileComments = text.trimStart().startsWith(fileComments);
  return { hasScript: true, hasFileMarks: !seesFileComments && namesAnnotation(fileComments, vocabulary) };
}

/** The comments that open a component's first script, which is where a file's own comment stands. */
function fileCommentsOf(component: string): string {
  const opening = SCRIPT_OPENING.exec(component);
  if (!opening) return "";
  const script = component.slice(opening.index + opening[0].length);
  const [comments = ""] = LEADING_COMMENTS.exec(script) ?? [];
  return comments.trim();
}
