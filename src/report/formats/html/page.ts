import { createHash } from "node:crypto";
import { count } from "../../../files/printable.js";
import { isContradiction } from "../../coverage.js";
import { sumOf } from "../../progress.js";
import type { Report } from "../../report.js";
import { changedRowsOf, openRowsOf, wordsOf, type Row } from "../rows.js";
import {
  BAR_ORDER,
  changesHeadline,
  claimOf,
  progressSince,
  coverageOf,
  headline,
  packageTable,
  remarksOn,
  standingsOf,
  statedMeasurements,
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
    .map(
      ({ isStated }, index) =>
        `main:has(#layer-${index}:checked) ${isStated ? `.layer-${index} { display: flex; }` : ".tile { background: var(--unstated); }"}`,
    )
    .join("\n");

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
      <section aria-labelledby="progress">
        <div class="head"><h2 id="progress">Progress</h2><span class="soft">in non-blank lines</span></div>
        <div class="contents">${standings.map(progressCard)}</div>
        ${remarksOn(report).map((remark) => markup`<p class="remark soft">${remark}</p>`)}
      </section>
      ${tableSection("Packages", packages.head, packages.rows)}
      ${mapSection(report, standings, open)}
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
      rows.map((row) => [
        markup`<code>${linked(row.entry, `${row.entry.file}:${row.entry.line}`)}</code>`,
        markup`<code>${row.entry.element}</code>`,
        markup`${key(row.sort)}${row.label}`,
        wordsOf(row),
      ]),
    );
  const verdict = verdictOf(report);
  const refusal = markup`${verdict && [listed(verdict.sentence, verdict.rows) || markup`<section><h2>${verdict.sentence}</h2></section>`, verdict.remarks.map((remark) => markup`<p class="remark">${remark}</p>`)]}`;
  if (!changes) return [refusal];
  const rows = changedRowsOf(changes);
  return [
    refusal,
    tableSection(changesHeadline(changes, rows), ["Content", "Before", "After"], progressSince(changes, report)),
    ...Object.entries(rows).map(([heading, each]) => listed(heading, each)),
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
    <p class="figure"><b>${share}</b> <span class="soft">complete</span></p>
    <div class="bar" aria-hidden="true">${segments(lines)}</div>
    <dl>${rows}${noApi > 0 && markup`<dt>NoApi, not counted</dt><dd>${count(noApi)}</dd>`}</dl>
  </div>`;
}

function mapSection(report: Report, standings: readonly Standing[], open: readonly Row[]): Markup {
  const left = standings.map(({ lines }) => sumOf(lines) - lines.Complete);
  const mostLeft = left.indexOf(Math.max(...left));
  const tabs = standings.map(
    ({ content }, index) =>
      markup`<label><input type="radio" name="layer" id="layer-${index}" ${index === mostLeft && "checked"}><span>${content}</span></label>`,
  );
  const stages = BAR_ORDER.filter((stage) => standings.some(({ share, lines }) => share && lines[stage] > 0));
  return markup`<section aria-labelledby="files">
    <div class="head"><h2 id="files">Map</h2><fieldset class="tabs" aria-label="Content to show">${tabs}</fieldset></div>
    <div class="card">
      ${mapOf(report, open)}
      <p class="legend">
        ${stages.map((stage) => markup`<span>${key(stage)}${stage}</span>`)}
        ${standings.some(({ isStated }) => !isStated) && markup`<span>${key("unstated")}not annotated</span>`}
        <span>${key("TODO")}holds TODOs or unmarked stubs</span>
        <span class="soft">Area shows lines. Choose a file or folder to list its items.</span>
      </p>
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
