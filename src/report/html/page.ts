import { createHash } from "node:crypto";
import { groupBy } from "../../collections.js";
import { isContradiction } from "../coverage.js";
import { sumOf, type Lines } from "../progress.js";
import type { Report } from "../report.js";
import {
  BAR_ORDER,
  claimOf,
  count,
  coverageOf,
  headline,
  openItemsOf,
  percent,
  statedMeasurements,
  type OpenItem,
} from "../summary.js";
import { client } from "./client.js";
import { mapOf } from "./map.js";
import { markup, Markup, rendered, segments } from "./markup.js";
import { STYLE } from "./style.js";

/** One self-contained page. Its content security policy forbids every request and every script but its own. */
export function asHtml(report: Report, { title }: { readonly title: string }): string {
  const open = openItemsOf(report);
  const contents = Object.keys(report.totals);
  const script = `(${client.toString()})();`;
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const layers = contents
    .map((_, index) => `main:has(#layer-${index}:checked) .layer-${index} { display: flex; }`)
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
      ${tableSection(
        "Could not be read",
        ["File", "Cause"],
        report.errors.map(({ file, message }) => [markup`<code>${file}</code>`, message]),
      )}
      <section aria-labelledby="progress">
        <div class="head"><h2 id="progress">Progress</h2><span class="soft">in non-blank lines</span></div>
        <div class="contents">${Object.entries(report.totals).map(([content, lines]) => progressCard(content, lines))}</div>
      </section>
      ${mapSection(report, open)}
      ${coverageSection(report)}
      ${itemsSection(open, contents)}
    </main>
    <script>${new Markup(script)}</script>
    </body>
    </html>
  `.source;
}

function key(stage: string): Markup {
  return markup`<i class="key ${stage}"></i>`;
}

function progressCard(content: string, lines: Lines): Markup {
  return markup`<div class="card">
    <h3>${content}</h3>
    <p class="figure"><b>${percent(lines.Complete, sumOf(lines))}</b> <span class="soft">complete</span></p>
    <div class="bar" aria-hidden="true">${segments(lines)}</div>
    <dl>${BAR_ORDER.map((stage) => markup`<dt>${key(stage)}${stage}</dt><dd class="${lines[stage] === 0 && "zero"}">${count(lines[stage])}</dd>`)}</dl>
  </div>`;
}

function mapSection(report: Report, open: readonly OpenItem[]): Markup {
  const left = Object.values(report.totals).map((lines) => sumOf(lines) - lines.Complete);
  const mostLeft = left.indexOf(Math.max(...left));
  const tabs = Object.keys(report.totals).map(
    (content, index) =>
      markup`<label><input type="radio" name="layer" id="layer-${index}" ${index === mostLeft && "checked"}><span>${content}</span></label>`,
  );
  return markup`<section aria-labelledby="files">
    <div class="head"><h2 id="files">Map</h2><fieldset class="tabs" aria-label="Content to show">${tabs}</fieldset></div>
    <div class="card">
      ${mapOf(report, new Set(open.map(({ file }) => file)))}
      <p class="legend">${BAR_ORDER.map((stage) => markup`<span>${key(stage)}${stage}</span>`)}<span class="soft">Area shows lines. Choose a file or folder to list its open items.</span></p>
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

function itemsSection(open: readonly OpenItem[], contents: readonly string[]): Markup {
  const select = (name: string, values: readonly string[]) =>
    markup`<select name="${name}" aria-label="Filter by ${name}"><option value="">Any ${name}</option>${values.map((value) => markup`<option>${value}</option>`)}</select>`;
  const filters = markup`<form id="filters" role="search" hidden>
    <input type="search" name="search" aria-label="Search" placeholder="Search files, names and text">
    ${select("content", contents)}${select("stage", ["Draft", "Stub", "No", "Issue"])}<button type="reset">Clear</button>
  </form>`;
  const groups = [...groupBy(open, ({ file }) => file)].map(
    ([file, items]) =>
      markup`<div class="card file" data-path="${file}"><h3>${file}</h3><ul>${items.map(itemRow)}</ul></div>`,
  );
  return markup`<section id="items" aria-labelledby="open">
    <div class="head"><h2 id="open">Open items</h2><span id="shown" class="soft" role="status"></span></div>
    ${open.length > 0 ? [filters, groups] : markup`<p class="card">No annotation leaves anything to do.</p>`}
  </section>`;
}

function itemRow({ line, name, stage, element, text, meanings, measured }: OpenItem): Markup {
  return markup`<li class="item" data-meanings="${meanings.map((each) => `${each.content}:${each.stage ?? "Issue"}`).join(" ")}">
    <span class="line">:${line}</span>
    <span class="name">${key(stage ?? "Issue")}${name}</span>
    <code>${element}</code>
    <div class="text">${rendered(text ?? "")}${measured && markup`<p class="soft">${coverageOf(measured)}</p>`}</div>
  </li>`;
}
