import { DISMISSAL, REASON_TO_FILL_IN } from "../core/comments/dismissals.js";
import { extensionOf, isScript } from "../project/files/languages.js";
import { hidesStub, isNote, isOfFile, type AnnotationEntry, type Entry } from "./entries.js";

/** What has to happen to an item before a gate lets it pass. */
export type Remedy = "finish" | "declare" | "postpone" | "restore";

const DISMISSAL_WORDS = `${DISMISSAL}: ${REASON_TO_FILL_IN}`;
const LINE_COMMENT = `// ${DISMISSAL_WORDS}`;

/** How to get past a placeholder or stub that is a false alarm, if some entries hold one. */
export function howToDismiss(entries: readonly Entry[]): string | undefined {
  const forms = new Set(entries.filter(canBeDismissed).map(dismissalFor));
  if (forms.size === 0) return undefined;
  const usualFirst = [...forms].sort((a, b) => Number(b === LINE_COMMENT) - Number(a === LINE_COMMENT));
  return `For a false alarm, put ${usualFirst.join(" or ")} on the line above it.`;
}

function canBeDismissed(entry: Entry): boolean {
  return entry.kind === "stub" || entry.kind === "placeholder" || hidesStub(entry);
}

/** The comment that would dismiss an entry. In a component's markup or in JSX, `//` would be text on the page. */
function dismissalFor(entry: Entry): string {
  if (isNote(entry) && entry.isInMarkup) return `<!-- ${DISMISSAL_WORDS} -->`;
  if (isNote(entry) && entry.isInJsx) return `{/* ${DISMISSAL_WORDS} */}`;
  return LINE_COMMENT;
}

/** What a person or an agent has to do about an entry. Our own tests carry out each piece of advice. */
export function adviceOn(entry: Entry, remedy: Remedy): string {
  switch (remedy) {
    case "finish":
      return howToFinish(entry);
    case "declare":
      return howToFinishOrDeclare(entry);
    case "postpone":
      return "Do the overdue work, or give it a date or condition that is still to come.";
    case "restore":
      if (entry.kind === "annotation") return "Put the deleted tag back, or finish the code that it was on.";
      return "Put the deleted words back, or do the work that they spoke of.";
  }
}

function howToFinish(entry: Entry): string {
  if (entry.kind === "todo") return "Do what the TODO asks, then delete it.";
  if (entry.kind === "placeholder") return "Replace the placeholder with the real thing.";
  if (entry.kind !== "annotation") return "Finish the function.";
  if (entry.isDefault) return "Raise the stage in settings.stagean.defaults, or in the file's own @file comment.";
  return "Finish the work, then raise or remove its tag.";
}

function howToFinishOrDeclare(entry: Entry): string {
  const advice = `Finish the ${isNote(entry) ? "work" : "function"}, or ${howToDeclare(entry)}.`;
  // `outgrows` is an old tag that has no words, and that a new item lies under.
  if (entry.kind === "annotation" || !entry.outgrows) return advice;
  return `${advice} That @${entry.outgrows.name} has no words, so it does not cover new work.`;
}

/** The advice on which tag to write or change so that an entry is declared, as a clause to follow "or". */
function howToDeclare(entry: Entry): string {
  if (hidesStub(entry)) return "change its @DraftCode to @StubCode";
  const stage = isNote(entry) ? "Draft" : "Stub";
  const completeContent = entry.calledComplete;
  if (completeContent) return `change the @Complete${completeContent} above it to @${stage}${completeContent}`;

  const tag = `@${stage}Code`;
  // `outgrows` is an old tag that has no words, and that a new item lies under. It covers only the work that was there.
  if (entry.kind !== "annotation" && entry.outgrows) return howToDeclareUnder(entry.outgrows, entry, tag);
  if (isOfFile(entry)) return `put /** @file ${tag} */ ${placeForFileTag(entry.file)}`;
  if (isNote(entry)) return `put /** ${tag} */ above the declaration that it belongs to`;
  return `put /** ${tag} */ above it`;
}

/** How to declare a new entry that lies only under an old tag, where that tag has no words. */
function howToDeclareUnder(bareTag: AnnotationEntry, entry: Entry, tag: string): string {
  const addWords = `write what is missing after the @${bareTag.name} around it`;
  if (entry.element === bareTag.element) return addWords;
  if (entry.kind === "stub") return `put /** ${tag} */ above it, or ${addWords}`;
  return `put /** ${tag} */ above the inner declaration that it is in, or ${addWords}`;
}

function placeForFileTag(file: string): string {
  if (isScript(file)) return "at the top of the file";
  if (extensionOf(file) === "astro") return "first in the front matter";
  return "first in a <script> block";
}
