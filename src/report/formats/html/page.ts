import { createHash } from "node:crypto";
import { count } from "../../../project/files/printable.js";
import { isContradiction } from "../../coverage.js";
import type { Report } from "../../report.js";
import {
  changedRowsOf,
  elementWithTags,
  groupedAndFolded,
  openRowsOf,
  rowText,
  STILL_TRUE,
  touchedRowsOf,
  withoutFaults,
  type Row,
} from "../rows.js";
import { sectionsOf } from "../sections.js";
import {
  BAR_ORDER,
  changesHeadline,
  claimOf,
  countUnfinished,
  progressSince,
  coverageOf,
  headline,
  markingsDrawn,
  packageTable,
  remarksOn,
  standingsOf,
  statedMeasurements,
  unstatedIn,
  type Standing,
} from "../summary.js";
import { verdictOf } from "../verdict.js";
import { client } from "./client.js";
import { itemsSection, linked } from "./items.js";
import { mapOf } from "./map.js";
import { markup, Html, segments, swatchOf } from "./markup.js";
import { originOf } from "./origin.js";
import { STYLE } from "./style.js";

/** One page that needs nothing from outside itself. */
export function asHtml(report: Report, { title }: { readonly title: string }): string {
  const open = openRowsOf(report);
  const sections = sectionsOf(open);
  const standings = standingsOf(report);
  const packages = packageTable(report);
  const errors = report.errors.map(({ file, message }) => [markup`<code>${file}</code>`, message]);
  const remarks = [...unstatedIn(report), ...remarksOn(report)];
  const script = `(${client.toString()})();`;

  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${securityPolicyFor(script)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>${title} · Stagean report</title>
      <style>${new Html(STYLE + layerStyleFor(standings))}</style>
    </head>
    <body>
    <main>
      <header>
        <h1>${title}</h1>
        <p>Stagean report: ${headline(report, sections)}</p>
        <p class="soft">${originOf(report)}. <a href="#overview">Go to the overview</a></p>
      </header>
      ${verdictSection(report)}
      ${branchSections(report)}
      ${tableSection("Could not be read", ["File", "Cause"], errors)}
      ${itemsSection(report, sections)}
      <div id="overview">
        ${progressSection(standings)}
        ${remarks.map((remark) => markup`<p class="remark soft">${remark}</p>`)}
        ${mapSection(report, standings, open)}
        ${tableSection("Packages", packages.head, packages.rows)}
        ${coverageSection(report)}
      </div>
    </main>
    <script>${new Html(script)}</script>
    </body>
    </html>
  `.source;
}

/** Forbids every request, and every script but the page's own. */
function securityPolicyFor(script: string): string {
  const hash = createHash("sha256").update(script).digest("base64");
  return `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${hash}'`;
}

/** The CSS by which each tab of the map shows the layer of its content. */
function layerStyleFor(standings: readonly Standing[]): string {
  const rules = standings.map((_, index) => `main:has(#layer-${index}:checked) .layer-${index} { display: flex; }`);
  return rules.join("\n");
}

function verdictSection(report: Report): Html | undefined {
  const verdict = verdictOf(report);
  if (!verdict) return undefined;
  const { sentence, rows, remarks } = verdict;
  const faults = rowsSection(sentence, rows) ?? titleSection(sentence);
  return markup`${faults}${remarks.map((remark) => markup`<p class="remark">${remark}</p>`)}`;
}

/** What a branch did: the progress before and after, a table for each kind of change, and the tags to check again. */
function branchSections(report: Report): (Html | undefined)[] {
  const { changes } = report;
  if (!changes) return [];
  const lists = changedRowsOf(changes);
  const since = changesHeadline(changes, lists);
  return [
    // The headline is the title of the table of progress, and stands alone if that table has no rows.
    tableSection(since, ["Content", "Before", "After"], progressSince(changes, report)) ?? titleSection(since),
    ...Object.entries(lists).map(([title, rows]) => rowsSection(title, withoutFaults(rows, report))),
    rowsSection(STILL_TRUE, touchedRowsOf(changes)),
  ];
}

function rowsSection(title: string, rows: readonly Row[]): Html | undefined {
  const cells = groupedAndFolded(rows).map((row) => [
    markup`<code>${linked(row.entry, `${row.entry.file}:${row.entry.line}`)}</code>`,
    markup`<code>${elementWithTags(row)}</code>`,
    markup`${swatchOf(row.sort)}${row.label}`,
    rowText(row),
  ]);
  const table = tableSection(title, ["Where", "Element", "Item", "Text"], cells);
  return table && markup`<div class="rows">${table}</div>`;
}

function titleSection(title: string): Html {
  return markup`<section><h2>${title}</h2></section>`;
}

function progressSection(standings: readonly Standing[]): Html | undefined {
  const stated = standings.filter(({ isStated }) => isStated);
  if (stated.length === 0) return undefined;
  return markup`<section aria-labelledby="progress">
    <div class="head"><h2 id="progress">Progress</h2><span class="soft">in non-blank lines</span></div>
    <div class="contents">${stated.map(progressCard)}</div>
  </section>`;
}

/** One content's card, with its share of unfinished lines, a bar and counts. Without a share, it only says why. */
function progressCard({ content, lines, noApi, share, verdict }: Standing): Html {
  if (share === undefined) {
    return markup`<div class="card"><h3>${content}</h3><p class="figure soft">${verdict}</p></div>`;
  }
  const rows = BAR_ORDER.filter((stage) => lines[stage] > 0).map(
    (stage) => markup`<dt>${swatchOf(stage)}${stage}</dt><dd>${count(lines[stage])}</dd>`,
  );
  if (noApi > 0) rows.push(markup`<dt>NoApi, not counted</dt><dd>${count(noApi)}</dd>`);
  return markup`<div class="card">
    <h3>${content}</h3>
    <p class="figure"><b>${share}</b> <span class="soft">tagged unfinished</span></p>
    <div class="bar" aria-hidden="true">${segments(lines)}</div>
    <dl>${rows}</dl>
  </div>`;
}

function mapSection(report: Report, standings: readonly Standing[], open: readonly Row[]): Html {
  return markup`<section aria-labelledby="files">
    <div class="head"><h2 id="files">Map</h2><fieldset class="tabs" aria-label="Content to show">${mapTabs(standings)}</fieldset></div>
    <div class="card">${mapOf(report, open)}${mapLegends(standings, open)}</div>
  </section>`;
}

/**
 * The tabs over the map of files: one for each content that has a stage, and one for the open items. The content with
 * the most unfinished lines is chosen, or the open items if no content has any.
 */
function mapTabs(standings: readonly Standing[]): Html[] {
  const unfinished = standings.map(({ lines }) => countUnfinished(lines));
  // A content's tab has its index as its id, and that of the open items has "open".
  const chosen = unfinished.some(Boolean) ? unfinished.indexOf(Math.max(...unfinished)) : "open";
  const tab = (id: number | string, name: string) =>
    markup`<label><input type="radio" name="layer" id="layer-${id}" ${id === chosen && "checked"}><span>${name}</span></label>`;
  const contentTabs = standings.flatMap(({ content, isStated }, index) => (isStated ? tab(index, content) : []));
  return [...contentTabs, tab("open", "Open items")];
}

/** The legends under the map of files: one for the tabs of the contents, and one for the tab of the open items. */
function mapLegends(standings: readonly Standing[], open: readonly Row[]): Html {
  const legendItem = (sort: string, name = sort) => markup`<span>${swatchOf(sort)}${name}</span>`;
  const hint = markup`<span class="soft">Area shows lines, but a small file with open items is enlarged. A badge counts TODOs, placeholders and stubs. Choose a file or folder to list its items.</span>`;
  const sorts = [...new Set(open.map(({ sort }) => sort))].sort().map((sort) => legendItem(sort));
  // On the tab of the open items, the colour of "untagged" marks a file that has none.
  const forItems = markup`<p class="legend-open">${sorts}${legendItem("untagged", "nothing open")}${hint}</p>`;
  const stages = markingsDrawn(standings).map((stage) => legendItem(stage));
  if (stages.length === 0) return forItems;
  return markup`<p class="legend">${stages}${legendItem("untracked", "holds untracked work")}${hint}</p>${forItems}`;
}

function coverageSection(report: Report): Html | undefined {
  const contradictionsFirst = statedMeasurements(report).sort(
    (a, b) => Number(isContradiction(b)) - Number(isContradiction(a)),
  );
  const rows = contradictionsFirst.map((each) => [
    markup`<code>${each.file}:${each.line}</code>`,
    markup`<code>${each.element}</code>`,
    markup`${swatchOf(each.stage)}${claimOf(each)}`,
    markup`${coverageOf(each)}${isContradiction(each) && markup` <b>⚠ contradicts the stage</b>`}`,
  ]);
  return tableSection("Coverage beside Tests stages", ["Where", "Element", "Tests", "Measured"], rows);
}

/** A table under a title. There is none for no rows. */
function tableSection(title: string, head: readonly string[], rows: readonly (Html | string)[][]): Html | undefined {
  if (rows.length === 0) return undefined;
  const headCells = head.map((cell) => markup`<th scope="col">${cell}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<section>
    <div class="head"><h2>${title}</h2></div>
    <div class="card scrolls" tabindex="0" role="region" aria-label="${title}">
      <table><tr>${headCells}</tr>${body}</table>
    </div>
  </section>`;
}
