import { hierarchy, treemap, type HierarchyRectangularNode } from "d3-hierarchy";
import { sumOf, type Totals } from "../progress.js";
import type { Report } from "../report.js";
import { count, unfinishedIn } from "../summary.js";
import { markup, segments, type Markup } from "./markup.js";

interface Entry {
  name: string;
  path: string;
  children: Map<string, Entry>;
  totals?: Totals;
}

type Box = HierarchyRectangularNode<Entry>;

// The layout's units, which are pixels at the page's full width. Positions are written as percentages.
const WIDTH = 1120;
const LABEL = 20;

/** Folders and files as nested boxes, each file as large as its lines and filled by its stages. */
export function mapOf({ files, totals }: Report, filesWithItems: ReadonlySet<string>): Markup {
  const isSmall = files.length < 30;
  const height = isSmall ? 320 : 600;
  const root = hierarchy(treeOf(files), ({ children }) => [...children.values()])
    .sum((entry) => sumOf(entry.totals?.Code))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const hasLabel = (box: Box) => box.depth > 0 && box.x1 - box.x0 > 60 && box.y1 - box.y0 > 2.5 * LABEL;
  const margin = (box: Box) => (hasLabel(box) ? 4 : 0);
  const layout = treemap<Entry>()
    .size([WIDTH, height])
    .paddingOuter(margin)
    .paddingInner(isSmall ? 3 : 1)
    .paddingTop((box) => (hasLabel(box) ? LABEL : 0));

  const boxes = layout(root)
    .descendants()
    .filter((box) => box.depth > 0 && box.value);
  const drawn = boxes.map((box) => {
    const share = (length: number, whole: number) => `${((length * 100) / whole).toFixed(3)}%`;
    const place = `left:${share(box.x0, WIDTH)};top:${share(box.y0, height)};width:${share(box.x1 - box.x0, WIDTH)};height:${share(box.y1 - box.y0, height)}`;
    const { name, path, totals: own } = box.data;
    if (own) return tileOf(box, own, place, Object.keys(totals), filesWithItems.has(path));
    return (
      hasLabel(box) &&
      markup`<div class="folder" style="${place}"><button data-path="${path}/" title="${path}/">${name}/</button></div>`
    );
  });
  return markup`<div id="map" role="group" aria-label="Files, sized by lines" style="aspect-ratio:${WIDTH}/${height}">${drawn}</div>`;
}

function tileOf(box: Box, totals: Totals, place: string, contents: readonly string[], hasItems: boolean): Markup {
  const { name, path } = box.data;
  const unfinished = Object.entries(totals).filter(([, lines]) => unfinishedIn(lines) !== "");
  const states = unfinished.map(([content, lines]) => `${content}: ${unfinishedIn(lines)}`).join("; ") || "complete";
  const title = `${path}, ${count(box.value ?? 0, "line")}. ${states}`;
  const inner = [
    unfinished.map(
      ([content, lines]) => markup`<span class="layer layer-${contents.indexOf(content)}">${segments(lines)}</span>`,
    ),
    box.x1 - box.x0 > 52 && box.y1 - box.y0 > 22 && markup`<b>${name}</b>`,
  ];
  // Only files with something to list are stops for the keyboard.
  return hasItems
    ? markup`<button class="tile" style="${place}" data-path="${path}" title="${title}" aria-label="${title}">${inner}</button>`
    : markup`<div class="tile" style="${place}" role="img" title="${title}" aria-label="${title}">${inner}</div>`;
}

function treeOf(files: Report["files"]): Entry {
  const root: Entry = { name: "", path: "", children: new Map() };
  for (const { file, totals } of files) {
    let entry = root;
    for (const name of file.split("/")) {
      const child = entry.children.get(name) ?? {
        name,
        path: entry === root ? name : `${entry.path}/${name}`,
        children: new Map(),
      };
      entry.children.set(name, child);
      entry = child;
    }
    entry.totals = totals;
  }
  return withoutChains(root);
}

/** A folder that holds only one folder is drawn as one box. */
function withoutChains(entry: Entry): Entry {
  const children = [...entry.children.values()].map(withoutChains);
  const [only] = children;
  if (only && children.length === 1 && !only.totals) return { ...only, name: `${entry.name}/${only.name}` };
  return { ...entry, children: new Map(children.map((child) => [child.name, child])) };
}
