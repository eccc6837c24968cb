import { hierarchy, treemap, treemapSquarify, type HierarchyRectangularNode } from "d3-hierarchy";
import { groupBy } from "../../../collections.js";
import { count } from "../../../project/files/printable.js";
import { isNote } from "../../entries.js";
import { sumOf, type Progress } from "../../progress.js";
import type { Report } from "../../report.js";
import { KINDS, type Row } from "../rows.js";
import { standingsOf, unfinishedIn } from "../summary.js";
import { markup, segments, type Markup } from "./markup.js";

interface Entry {
  name: string;
  path: string;
  children: Map<string, Entry>;
  progress?: Progress;
}

type Box = HierarchyRectangularNode<Entry>;

// The layout's units, which are pixels at the page's full width. Positions are written as percentages.
const WIDTH = 1120;
const LABEL = 20;
const NAMED_AREA = 96 * 64;

const sizeOf = (progress: Progress | undefined) => sumOf(progress?.totals.Code);

/** Folders and files as nested boxes, each file as large as its lines and filled by its stages or its items. */
export function mapOf({ files, totals }: Report, open: readonly Row[]): Markup {
  const rowsByFile = groupBy(open, ({ entry }) => entry.file);
  const isSmall = files.length < 30;
  const height = isSmall ? 320 : 600;
  // A file with open items is drawn large enough for its name, as long as such files leave the others half of the map.
  const part = Math.min(NAMED_AREA / (WIDTH * height), 0.5 / rowsByFile.size);
  const smallest = (part * sumOf(totals.Code)) / (1 - part * rowsByFile.size);
  const root = hierarchy(treeOf(files), ({ children }) => [...children.values()])
    .sum(({ progress, path }) => Math.max(sizeOf(progress), rowsByFile.has(path) ? smallest : 0))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const hasLabel = (box: Box) => box.depth > 0 && box.x1 - box.x0 > 60 && box.y1 - box.y0 > 2.5 * LABEL;
  const margin = (box: Box) => (hasLabel(box) ? 4 : 0);
  const layout = treemap<Entry>()
    .size([WIDTH, height])
    .tile(treemapSquarify.ratio(1))
    .paddingOuter(margin)
    .paddingInner(isSmall ? 3 : 1)
    .paddingTop((box) => (hasLabel(box) ? LABEL : 0));

  const boxes = layout(root)
    .descendants()
    .filter((box) => box.depth > 0 && box.value);
  const drawn = boxes.map((box) => {
    const share = (length: number, whole: number) => `${((length * 100) / whole).toFixed(3)}%`;
    const place = `left:${share(box.x0, WIDTH)};top:${share(box.y0, height)};width:${share(box.x1 - box.x0, WIDTH)};height:${share(box.y1 - box.y0, height)}`;
    const { name, path, progress: own } = box.data;
    if (own) return tileOf(box, own, place, Object.keys(totals), rowsByFile.get(path) ?? []);
    return (
      hasLabel(box) &&
      markup`<div class="folder" style="${place}"><button data-path="${path}/" title="${path}/">${name}/</button></div>`
    );
  });
  return markup`<div id="map" role="group" aria-label="Files, sized by lines and open items" style="aspect-ratio:${WIDTH}/${height}">${drawn}</div>`;
}

function tileOf(
  box: Box,
  progress: Progress,
  place: string,
  contents: readonly string[],
  rows: readonly Row[],
): Markup {
  const { path } = box.data;
  const standings = standingsOf(progress);
  const unfinished = standings.filter(({ lines }) => unfinishedIn(lines) !== "");
  const byKind = [...groupBy(rows, ({ entry }) => entry.kind)];
  const states = [
    ...unfinished.map(({ content, lines }) => `${content}: ${unfinishedIn(lines)}`),
    ...byKind.map(([kind, same]) => count(same.length, KINDS[kind])),
  ];
  const shown = rows.filter(({ entry }) => entry.kind !== "annotation");
  const holdsUntracked = shown.some(({ entry }) => !isNote(entry) || !entry.under);
  const otherwise = standings.some(({ isStated }) => isStated) ? "nothing tagged unfinished" : "no tags";
  const title = `${path}, ${count(sizeOf(progress), "line")}. ${states.join("; ") || otherwise}`;
  const width = box.x1 - box.x0;
  const height = box.y1 - box.y0;
  const inner = [
    unfinished.map(
      ({ content, lines }) => markup`<span class="layer layer-${contents.indexOf(content)}">${segments(lines)}</span>`,
    ),
    rows.length > 0 &&
      markup`<span class="layer layer-open">${[...groupBy(rows, ({ sort }) => sort)].map(([sort, same]) => markup`<i class="${sort}" style="flex-grow:${same.length}"></i>`)}</span>`,
    (rows.length > 0 ? width > 30 && height > 16 : width > 64 && height > 28) && markup`<b>${labelFor(path)}</b>`,
    shown.length > 0 && markup`<span class="pin"><span>${shown.length}</span></span>`,
  ];
  // Only files with something to list are stops for the keyboard.
  return rows.length > 0
    ? markup`<button class="tile${holdsUntracked && " untracked"}" style="${place}" data-path="${path}" title="${title}" aria-label="${title}">${inner}</button>`
    : markup`<div class="tile" style="${place}" role="img" title="${title}" aria-label="${title}">${inner}</div>`;
}

/** A file that a framework names is known by its folder. A label may break after a sign, and before a capital. */
function labelFor(path: string): Markup[] {
  const [name = "", ...folders] = path.split("/").reverse();
  const stem = /^(\+?(?:page|route|layout|index|server|loading))\./.exec(name)?.[1];
  // `[id]` and `(shop)` say little without the folder above them.
  const own = folders.slice(0, folders.findIndex((folder) => !/^[[(]/.test(folder)) + 1).reverse();
  const label = stem && own.length > 0 ? [...own, stem].join("/") : name;
  return label.split(/(?<=[-_/])|(?=\.)|(?<=[a-z])(?=[A-Z])/).map((piece) => markup`${piece}<wbr>`);
}

function treeOf(files: Report["files"]): Entry {
  const root: Entry = { name: "", path: "", children: new Map() };
  for (const reading of files) {
    let entry = root;
    for (const name of reading.file.split("/")) {
      const child = entry.children.get(name) ?? {
        name,
        path: entry === root ? name : `${entry.path}/${name}`,
        children: new Map(),
      };
      entry.children.set(name, child);
      entry = child;
    }
    entry.progress = reading;
  }
  return withoutChains(root);
}

/** A folder that holds only one folder is drawn as one box. */
function withoutChains(entry: Entry): Entry {
  const children = [...entry.children.values()].map(withoutChains);
  const [only] = children;
  if (only && children.length === 1 && !only.progress) return { ...only, name: `${entry.name}/${only.name}` };
  return { ...entry, children: new Map(children.map((child) => [child.name, child])) };
}
