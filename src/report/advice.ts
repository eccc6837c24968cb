import { DISMISSAL, REASON_TO_FILL_IN } from "../core/comments/dismissals.js";
import { extensionOf, isScript } from "../project/files/languages.js";
import { hidesStub, isNote, type Entry } from "./entries.js";

/** What has to happen to an item before a gate lets it pass. */
export type Remedy = "finish" | "declare" | "postpone" | "restore";

/** How to get past a placeholder or stub that is none. In markup, `//` would be text on the page. */
export function howToDismiss(entries: readonly Entry[]): string | undefined {
  const guessed = entries.filter((entry) => entry.kind === "stub" || entry.kind === "placeholder" || hidesStub(entry));
  const words = `${DISMISSAL}: ${REASON_TO_FILL_IN}`;
  const inMarkup = guessed.flatMap((entry) => {
    if (!isScript(entry.file)) return entry.element === "(file)" ? `<!-- ${words} -->` : [];
    return isNote(entry) && entry.isInJsx ? `{/* ${words} */}` : [];
  });
  const forms = [...(inMarkup.length < guessed.length ? [`// ${words}`] : []), ...new Set(inMarkup)];
  return forms.length > 0 ? `For a false alarm, put ${forms.join(" or ")} on the line above it.` : undefined;
}

/** One sentence that tells a person or an agent what to do. A test follows each of them. */
export function adviceOn(entry: Entry, remedy: Remedy): string {
  switch (remedy) {
    case "finish":
      return howToFinish(entry);
    case "declare":
      return `Finish the ${isNote(entry) ? "work" : "function"}, or ${howToDeclare(entry)}.`;
    case "postpone":
      return "Do the overdue work, or give it a date or condition that is still to come.";
    case "restore":
      return "Put the deleted words back, or do the work that they spoke of.";
  }
}

function howToFinish(entry: Entry): string {
  if (entry.kind === "todo") return "Do what the TODO asks, then delete it.";
  if (entry.kind === "placeholder") return "Replace the placeholder with the real thing.";
  if (entry.kind !== "annotation") return "Finish the function.";
  return entry.isDefault
    ? "Raise the stage in settings.stagean.defaults, or in the file's own @file comment."
    : "Finish the work, then raise or remove its tag.";
}

function howToDeclare(entry: Entry): string {
  const tag = isNote(entry) ? "@DraftCode" : "@StubCode";
  if (hidesStub(entry)) return "change its @DraftCode to @StubCode";
  const { calledComplete: content, element } = entry;
  if (content) return `change the @Complete${content} above it to ${tag.replace("Code", content)}`;
  if (isNote(entry) && entry.outgrows) {
    const { name, element: tagged } = entry.outgrows;
    const addWords = `say after the @${name} around it what is missing, as a tag without words stands only for older items`;
    return element === tagged
      ? addWords
      : `put /** ${tag} */ above the inner declaration that it is in, or ${addWords}`;
  }
  if (element !== "(file)") {
    return `put /** ${tag} */ above ${isNote(entry) ? "the declaration that it belongs to" : "it"}`;
  }
  const component = extensionOf(entry.file) === "astro" ? "first in the front matter" : "first in a <script> block";
  return `put /** @file ${tag} */ ${isScript(entry.file) ? "at the top of the file" : component}`;
}
