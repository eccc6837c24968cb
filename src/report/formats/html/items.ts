import { groupBy } from "../../../collections.js";
import type { Row } from "../rows.js";
import { coverageOf } from "../summary.js";
import { key, markup, rendered, type Markup } from "./markup.js";

/** The open items by file, with the form that filters them. */
export function itemsSection(open: readonly Row[], contents: readonly string[]): Markup {
  const filters = markup`<form id="filters" role="search" hidden>
    <input type="search" name="search" aria-label="Search" placeholder="Search files, names and text">
    ${select("content", contents)}${select("stage", ["Draft", "Stub", "No", "Issue", "TODO"])}<button type="reset">Clear</button>
  </form>`;
  const groups = [...groupBy(open, ({ entry }) => entry.file)].map(
    ([file, rows]) =>
      markup`<div class="card file" data-path="${file}"><h3>${file}</h3><ul>${rows.map(itemOf)}</ul></div>`,
  );
  return markup`<section id="items" aria-labelledby="open">
    <div class="head"><h2 id="open">Open items</h2><span id="shown" class="soft" role="status"></span></div>
    ${open.length > 0 ? [filters, groups] : markup`<p class="card">No annotation, TODO or stub leaves anything to do.</p>`}
  </section>`;
}

function select(name: string, values: readonly string[]): Markup {
  const options = values.map((value) => markup`<option>${value}</option>`);
  return markup`<select name="${name}" aria-label="Filter by ${name}"><option value="">Any ${name}</option>${options}</select>`;
}

function itemOf({ entry, label, sort, text, meanings, isNote, measured }: Row): Markup {
  // An annotation's text is Markdown. A TODO is whatever someone typed.
  const words = entry.kind === "annotation" ? rendered(text) : markup`<p>${text}</p>`;
  return markup`<li class="item${isNote && " note"}" data-meanings="${meanings.map((each) => each.join(":")).join(" ")}">
    <span class="line">:${entry.line}</span>
    <span class="name">${key(sort)}${entry.kind === "annotation" ? entry.name : label}</span>
    <code>${entry.element}</code>
    <div class="text">${words}${measured && markup`<p class="soft">${coverageOf(measured)}</p>`}</div>
  </li>`;
}
