import { isUntracked, shownNameOf, type Entry } from "../../entries.js";
import type { Report } from "../../report.js";
import { ageOf, changedRowsOf, gathered, KINDS, repeatsOf, runsOf, type Row } from "../rows.js";
import { coverageOf } from "../summary.js";
import { key, markup, rendered, type Markup } from "./markup.js";

/** The open items by file, with the form that filters them. */
export function itemsSection({ totals, changes }: Report, open: readonly Row[]): Markup {
  const authors = [...new Set(open.flatMap(({ entry }) => (entry.blame ? authorOf(entry) : [])))].sort();
  const filters = markup`<form id="filters" role="search" hidden>
    <input type="search" name="search" aria-label="Search" placeholder="Search files, names and text">
    ${select("kind", Object.values(KINDS))}${select("tracked", ["tracked", "untracked"], "Tracked or not")}
    ${select("content", Object.keys(totals))}${select("stage", ["Draft", "Stub", "No", "Issue", "TODO", "Placeholder"])}
    ${changes && select("change", ["added", "changed"])}${authors.length > 0 && select("author", authors)}
    <button type="reset">Clear</button>
  </form>`;
  const { Added = [], Changed = [] } = changes ? changedRowsOf(changes) : {};
  const marks = new Map([...Added, ...Changed].map((row) => [row.entry, row]));
  const groups = runsOf(open).map((rows) => {
    const file = rows[0]?.entry.file;
    return markup`<div class="card file" data-path="${file}"><h3>${file}</h3><ul>${(changes ? rows : gathered(rows)).map((row) => itemOf(row, marks.get(row.entry)))}</ul></div>`;
  });
  return markup`<section id="items" aria-labelledby="open">
    <div class="head"><h2 id="open">Open items${authors.length > 0 && ", oldest first"}</h2><span id="shown" class="soft" role="status"></span></div>
    ${open.length > 0 ? [filters, groups] : markup`<p class="card">Nothing is open.</p>`}
  </section>`;
}

export function linked({ url }: Entry, text: string): Markup {
  return url === undefined ? markup`${text}` : markup`<a href="${url}">${text}</a>`;
}

function authorOf({ blame }: Entry): string {
  return blame?.author ?? "(uncommitted)";
}

function select(name: string, values: readonly string[], any = `Any ${name}`): Markup {
  const options = values.map((value) => markup`<option value="${value}">${value}</option>`);
  return markup`<select name="${name}" aria-label="Filter by ${name}"><option value="">${any}</option>${options}</select>`;
}

/** `marked` is the same item among those that a branch added or changed. */
function itemOf(row: Row, marked: Row | undefined): Markup {
  const { entry, label, sort, text, marks, meanings, isNote, measured } = row;
  const change = marked && (marked.was === undefined ? "added" : "changed");
  const remarks = [
    entry.overdue && `Overdue: ${entry.overdue}`,
    measured && coverageOf(measured),
    marked?.was && `Was ${marked.was}`,
    repeatsOf(row),
    ageOf(row),
  ].filter(Boolean);
  // An annotation's text is Markdown. A TODO is whatever someone typed.
  const words = entry.kind === "annotation" ? rendered(text) : markup`<p>${text}</p>`;
  return markup`<li class="item${isNote && " note"}" data-meanings="${meanings.map((each) => each.join(":")).join(" ")}" data-kind="${KINDS[entry.kind]}" data-tracked="${isUntracked(entry) ? "untracked" : "tracked"}" data-count="${1 + (row.repeats?.length ?? 0)}" data-change="${change}" data-author="${entry.blame && authorOf(entry)}">
    <span class="line">${linked(entry, `:${entry.line}`)}</span>
    <span class="name">${key(sort)}${entry.kind === "annotation" ? entry.name : label}${marks.map((mark) => markup` <small>${mark}</small>`)}${change && markup` <mark>${change}</mark>`}</span>
    <code>${shownNameOf(entry)}</code>
    <div class="text">${words}${remarks.map((remark) => markup`<p class="soft">${remark}</p>`)}</div>
  </li>`;
}
