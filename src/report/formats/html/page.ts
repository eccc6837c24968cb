import { createHash } from "node:crypto";
import { count } from "../../../project/files/printable.js";
import { isContradiction } from "../../coverage.js";
import { isUntracked } from "../../entries.js";
import type { Report } from "../../report.js";
import {
  changedRowsOf,
  elementWithMarks,
  gathered,
  KINDS,
  openRowsOf,
  rowText,
  withoutFaults,
  type Row,
} from "../rows.js";
import {
  BAR_ORDER,
  changesHeadline,
  claimOf,
  countUnfinished,
  progressSince,
  coverageOf,
  headline,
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
import { key, markup, Markup, segments } from "./markup.js";
import { STYLE } from "./style.js";

/** One self-contained page. Its content security policy forbids every request and every script but its own. */
export function asHtml(report: Report, { title }: { readonly title: string }): string {
  const open = openRowsOf(report);
  const standings = standingsOf(report);
  const packages = packageTable(report);
  const script = `(${client.toString()})();`;
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const layers = standings
    .map((_, index) => `main:has(#layer-${index}:checked) .layer-${index} { display: flex; }`)
    .join("\n");
  const stated = standings.filter(({ isStated }) => isStated);

  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>${title} · Stagean report</title>
      <style>${new Markup(STYLE + layers)}</style>
    </head>
    <body>
    <main>
      <a class="skip" href="#items">Skip to the open items</a>
      <header><h1>${title}</h1><p class="soft">Stagean report: ${headline(report, open)}</p></header>
      ${branchSections(report)}
      ${tableSection(
        "Could not be read",
        ["File", "Cause"],
        report.errors.map(({ file, message }) => [markup`<code>${file}</code>`, message]),
      )}
      ${kindsSection(open)}
      ${
        stated.length > 0 &&
        markup`<section aria-labelledby="progress">
          <div class="head"><h2 id="progress">Progress</h2><span class="soft">in non-blank lines</span></div>
          <div class="contents">${stated.map(progressCard)}</div>
        </section>`
      }
      ${[...unstatedIn(report), ...remarksOn(report)].map((remark) => markup`<p class="remark soft">${remark}</p>`)}
      ${mapSection(report, standings, open)}
      ${tableSection("Packages", packages.head, packages.rows)}
      ${coverageSection(report)}
      ${itemsSection(report, open)}
    </main>
    <script>${new Markup(script)}</script>
    </body>
    </html>
  `.source;
}

/** Why a gate failed, and what a branch did. */
function branchSections(report: Report): (Markup | false)[] {
  const { changes } = report;
  const listed = (title: string, rows: readonly Row[]) =>
    tableSection(
      title,
      ["Where", "Element", "Item", "Text"],
      gathered(rows).map((row) => [
        markup`<code>${linked(row.entry, `${row.entry.file}:${row.entry.line}`)}</code>`,
        markup`<code>${elementWithMarks(row)}</code>`,
        markup`${key(row.sort)}${row.label}`,
        rowText(row),
      ]),
    );
  const titled = (title: string, table: Markup | false) => table || markup`<section><h2>${title}</h2></section>`;
  const verdict = verdictOf(report);
  const refusal = markup`${verdict && [titled(verdict.sentence, listed(verdict.sentence, verdict.rows)), verdict.remarks.map((remark) => markup`<p class="remark">${remark}</p>`)]}`;
  if (!changes) return [refusal];
  const rows = changedRowsOf(changes);
  const since = changesHeadline(changes, rows);
  return [
    refusal,
    titled(since, tableSection(since, ["Content", "Before", "After"], progressSince(changes, report))),
    ...Object.entries(rows).map(([heading, each]) => listed(heading, withoutFaults(each, report))),
  ];
}

function progressCard({ content, lines, noApi, share, verdict }: Standing): Markup {
  if (share === undefined) {
    return markup`<div class="card"><h3>${content}</h3><p class="figure soft">${verdict}</p></div>`;
  }
  const rows = BAR_ORDER.filter((stage) => lines[stage] > 0).map(
    (stage) => markup`<dt>${key(stage)}${stage}</dt><dd>${count(lines[stage])}</dd>`,
  );
  return markup`<div class="card">
    <h3>${content}</h3>
    <p class="figure"><b>${share}</b> <span class="soft">tagged unfinished</span></p>
    <div class="bar" aria-hidden="true">${segments(lines)}</div>
    <dl>${rows}${noApi > 0 && markup`<dt>NoApi, not counted</dt><dd>${count(noApi)}</dd>`}</dl>
  </div>`;
}

/** A card for each kind of item that there is. */
function kindsSection(open: readonly Row[]): Markup | false {
  const cards = Object.entries(KINDS).map(([kind, noun]) => {
    const rows = open.filter(({ entry }) => entry.kind === kind);
    const untracked = rows.filter(({ entry }) => isUntracked(entry)).length;
    const files = count(new Set(rows.map(({ entry }) => entry.file)).size, "file");
    const swatch = kind !== "annotation" && key(rows[0]?.sort ?? "");
    return (
      rows.length > 0 &&
      markup`<div class="card">
        <p class="figure"><b>${count(rows.length)}</b> ${swatch}${noun}${rows.length > 1 && "s"}</p>
        <p class="soft">in ${files}${untracked > 0 && `, ${count(untracked)} untracked`}</p>
      </div>`
    );
  });
  return open.length > 0 && markup`<section class="kinds" aria-label="Open items by kind">${cards}</section>`;
}

/** It opens on the content with most left to do, or on the open items where no stage says that any is. */
function mapSection(report: Report, standings: readonly Standing[], open: readonly Row[]): Markup {
  const left = standings.map(({ lines }) => countUnfinished(lines));
  const first = left.some(Boolean) ? left.indexOf(Math.max(...left)) : "open";
  const tab = (id: number | string, name: string) =>
    markup`<label><input type="radio" name="layer" id="layer-${id}" ${id === first && "checked"}><span>${name}</span></label>`;
  const tabs = [
    ...standings.map(({ content, isStated }, index) => isStated && tab(index, content)),
    tab("open", "Open items"),
  ];
  const stages = BAR_ORDER.filter((stage) => standings.some(({ share, lines }) => share && lines[stage] > 0));
  const entry = (sort: string, name = sort) => markup`<span>${key(sort)}${name}</span>`;
  const sorts = [...new Set(open.map(({ sort }) => sort))].sort();
  const hint = markup`<span class="soft">Area shows lines, but a small file with open items is enlarged. A badge counts TODOs, placeholders and stubs. Choose a file or folder to list its items.</span>`;
  return markup`<section aria-labelledby="files">
    <div class="head"><h2 id="files">Map</h2><fieldset class="tabs" aria-label="Content to show">${tabs}</fieldset></div>
    <div class="card">
      ${mapOf(report, open)}
      ${stages.length > 0 && markup`<p class="legend">${stages.map((stage) => entry(stage))}${entry("untracked", "holds work without a tag")}${hint}</p>`}
      <p class="legend-open">${sorts.map((sort) => entry(sort))}${entry("untagged", "nothing open")}${hint}</p>
    </div>
  </section>`;
}

function coverageSection(report: Report): Markup | false {
  const measurements = statedMeasurements(report).sort(
    (a, b) => Number(isContradiction(b)) - Number(isContradiction(a)),
  );
  const rows = measurements.map((each) => [
    markup`<code>${each.file}:${each.line}</code>`,
    markup`<code>${each.element}</code>`,
    markup`${key(each.stage)}${claimOf(each)}`,
    markup`${coverageOf(each)}${isContradiction(each) && markup` <b>⚠ contradicts the stage</b>`}`,
  ]);
  return tableSection("Coverage beside Tests stages", ["Where", "Element", "Tests", "Measured"], rows);
}

function tableSection(title: string, head: readonly string[], rows: readonly (Markup | string)[][]): Markup | false {
  return (
    rows.length > 0 &&
    markup`<section>
      <div class="head"><h2>${title}</h2></div>
      <div class="card scrolls" tabindex="0" role="region" aria-label="${title}"><table>
        <tr>${head.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr>
        ${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`)}
      </table></div>
    </section>`
  );
}
