import { isUntracked, shownNameOf, type Entry } from "../../entries.js";
import type { Report } from "../../report.js";
import { ageOf, changedRowsOf, groupedAndFolded, KINDS, repeatsOf, runsOf, type Row } from "../rows.js";
import { TITLES, type Sections } from "../sections.js";
import { coverageOf } from "../summary.js";
import { codeOf } from "./code.js";
import { markup, rendered, swatchOf, type Html } from "./markup.js";

/** The open items by section and file, with the form that filters them. */
export function itemsSection(report: Report, { first, others, doubtful }: Sections): Html {
  const open = [...first, ...others, ...doubtful];
  if (open.length === 0) return markup`<section id="items"><p class="card">Nothing is open.</p></section>`;
  const order = open.some(ageOf) ? ", oldest first" : "";
  const othersTitle = first.length > 0 ? TITLES.others : "Open items";
  const onBranch = rowsOnBranch(report);
  return markup`<section id="items" aria-label="Open items">
    ${filters(report, open)}
    ${part(TITLES.first, first, onBranch)}
    ${part(othersTitle + order, others, onBranch)}
    ${part(TITLES.doubtful, doubtful, onBranch)}
  </section>`;
}

/** The rows of what a branch added or changed, by their entries. There are none without a branch. */
function rowsOnBranch({ changes }: Report): Map<Entry, Row> | undefined {
  if (!changes) return undefined;
  const { Added = [], Changed = [] } = changedRowsOf(changes);
  return new Map([...Added, ...Changed].map((row) => [row.entry, row]));
}

/** The form that filters the items. It starts hidden, and the page's script shows it, as it needs that to work. */
function filters({ totals, changes }: Report, open: readonly Row[]): Html {
  const menus = [
    select("kind", Object.values(KINDS)),
    select("tracked", ["tracked", "untracked"], "Tracked or not"),
    select("content", Object.keys(totals)),
    select("stage", ["Draft", "Stub", "No", "Issue", "TODO", "Placeholder"]),
  ];
  if (changes) menus.push(select("change", ["added", "changed"]));
  const authors = new Set(open.flatMap(({ entry }) => authorOf(entry) ?? []));
  if (authors.size > 0) menus.push(select("author", [...authors].sort()));
  return markup`<form id="filters" role="search" hidden>
    <input type="search" name="search" aria-label="Search" placeholder="Search files, names and text">
    ${menus}
    <button type="reset">Clear</button>
    <span id="shown" class="soft" role="status"></span>
  </form>`;
}

/**
 * Rows under a title, in a card for each file. If the report is about a branch, `onBranch` has the rows that it added
 * or changed.
 */
function part(title: string, rows: readonly Row[], onBranch: Map<Entry, Row> | undefined): Html | undefined {
  if (rows.length === 0) return undefined;
  const cards = runsOf(rows).map((run) => {
    const file = run[0]?.entry.file;
    // Identical rows are folded into one, except on a branch, which may have added only one of them.
    const shown = onBranch ? run : groupedAndFolded(run);
    const items = shown.map((row) => itemOf(row, onBranch?.get(row.entry)));
    return markup`<div class="card file" data-path="${file}"><h3>${file}</h3><ul>${items}</ul></div>`;
  });
  return markup`<div class="part"><h2>${title}</h2>${cards}</div>`;
}

/** A text as a link to an entry's line on the repository's host, or as it is if the entry has no address. */
export function linked({ url }: Entry, text: string): Html {
  return url === undefined ? markup`${text}` : markup`<a href="${url}">${text}</a>`;
}

/** Who wrote an entry's line. There is no author unless git was asked. */
function authorOf({ blame }: Entry): string | undefined {
  if (!blame) return undefined;
  return blame.author ?? "(uncommitted)";
}

/** A menu to filter by. `anyLabel` is the text of the choice that filters nothing out. */
function select(name: string, values: readonly string[], anyLabel = `Any ${name}`): Html {
  const options = values.map((value) => markup`<option value="${value}">${value}</option>`);
  return markup`<select name="${name}" aria-label="Filter by ${name}"><option value="">${anyLabel}</option>${options}</select>`;
}

/** A row as an item of the page's list. `onBranch` is the same item among those that a branch added or changed. */
function itemOf(row: Row, onBranch: Row | undefined): Html {
  const { entry, text, isUnderTag } = row;
  const change = changeOf(onBranch);
  // A tag's text is Markdown. A TODO is whatever someone typed.
  const words = entry.kind === "annotation" ? rendered(text) : markup`<p>${text}</p>`;
  const remarks = remarksOnItem(row, onBranch).map((remark) => markup`<p class="soft">${remark}</p>`);
  return markup`<li class="${isUnderTag ? "item note" : "item"}" ${filterDataOf(row, change)}>
    <div class="about">
      <span class="name">${labelOf(row, change)}</span>
      <span><code>${shownNameOf(entry)}</code> <span class="line">${linked(entry, `:${entry.line}`)}</span></span>
      <div class="text">${words}${remarks}</div>
    </div>
    ${codeOf(entry)}
  </li>`;
}

/** What a branch did to an item, from its row among the branch's changes. Only a changed row says what it `was`. */
function changeOf(onBranch: Row | undefined): string | undefined {
  if (!onBranch) return undefined;
  return onBranch.was === undefined ? "added" : "changed";
}

/** A row's colour and label, with the bare tags that it explains, and badges for its risk and a branch's change. */
function labelOf({ label, sort, explainedTags, risk }: Row, change: string | undefined): Html {
  const tags = explainedTags.map((tag) => markup` <small>${tag}</small>`);
  const badges = [risk, change].filter(Boolean).map((badge) => markup` <mark>${badge}</mark>`);
  return markup`${swatchOf(sort)}${label}${tags}${badges}`;
}

/** The attributes that the page's script filters and counts by. */
function filterDataOf({ entry, meanings, repeats = [] }: Row, change: string | undefined): Html[] {
  const data = {
    meanings: meanings.map((each) => each.join(":")).join(" "),
    kind: KINDS[entry.kind],
    tracked: isUntracked(entry) ? "untracked" : "tracked",
    count: 1 + repeats.length,
    change,
    author: authorOf(entry),
  };
  return Object.entries(data).map(([name, value]) => markup` data-${name}="${value}"`);
}

function remarksOnItem(row: Row, onBranch: Row | undefined): string[] {
  const remarks: (string | undefined)[] = [];
  if (row.entry.overdue) remarks.push(`Overdue: ${row.entry.overdue}`);
  if (row.measured) remarks.push(coverageOf(row.measured));
  if (onBranch?.was) remarks.push(`Was ${onBranch.was}`);
  remarks.push(repeatsOf(row), ageOf(row));
  return remarks.filter((remark) => remark !== undefined);
}
