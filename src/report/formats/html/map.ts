import { hierarchy, treemap, treemapSquarify, type HierarchyRectangularNode } from "d3-hierarchy";
import { groupBy } from "../../../collections.js";
import { count } from "../../../project/files/printable.js";
import { isUntracked } from "../../entries.js";
import { sumOf, type Progress } from "../../progress.js";
import type { Report } from "../../report.js";
import { KINDS, type Row } from "../rows.js";
import { standingsOf, unfinishedIn, type Standing } from "../summary.js";
import { markup, segments, type Html } from "./markup.js";

/** A folder or a file. Only a file has progress. */
interface TreeNode {
  name: string;
  path: string;
  children: Map<string, TreeNode>;
  progress?: Progress;
}

type Box = HierarchyRectangularNode<TreeNode>;

// The layout's units, which are pixels at the page's full width. Positions are written as percentages.
const WIDTH = 1120;
const LABEL_HEIGHT = 20;
const AREA_FOR_NAME = 96 * 64;

const lineCountOf = (progress: Progress | undefined) => sumOf(progress?.totals.Code);
const widthOfBox = (box: Box) => box.x1 - box.x0;
const heightOfBox = (box: Box) => box.y1 - box.y0;

/** Folders and files as nested boxes, each file as large as its lines and filled by its stages or its items. */
export function mapOf(report: Report, open: readonly Row[]): Html {
  const rowsByFile = groupBy(open, ({ entry }) => entry.file);
  const root = layOut(report, new Set(rowsByFile.keys()));
  const height = heightOfBox(root);
  // The root is the map itself, and a box whose `value` is 0 has no area.
  const boxes = root.descendants().filter((box) => box !== root && box.value);
  const drawn = boxes.map((box) => {
    const { name, path, progress } = box.data;
    const place = positionOf(box, height);
    // Only a file has progress. Any other box is a folder.
    if (progress) return tileOf(box, progress, place, Object.keys(report.totals), rowsByFile.get(path) ?? []);
    if (!hasLabel(box)) return undefined;
    return markup`<div class="folder" style="${place}"><button data-path="${path}/" title="${path}/">${name}/</button></div>`;
  });
  return markup`<div id="map" role="group" aria-label="Files, sized by lines and open items" style="aspect-ratio:${WIDTH}/${height}">${drawn}</div>`;
}

/** Lays the files out as a treemap, and gives its outermost box. A file's area shows its lines. */
function layOut({ files, totals }: Report, filesWithItems: ReadonlySet<string>): Box {
  const isSmall = files.length < 30;
  const height = isSmall ? 320 : 600;
  const leastLines = leastLinesWithItems(sumOf(totals.Code), filesWithItems.size, WIDTH * height);
  const linesToDraw = ({ progress, path }: TreeNode) => {
    const lines = lineCountOf(progress);
    return filesWithItems.has(path) ? Math.max(lines, leastLines) : lines;
  };
  const root = hierarchy(treeOf(files), ({ children }) => [...children.values()])
    .sum(linesToDraw)
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
  const layout = treemap<TreeNode>()
    .size([WIDTH, height])
    .tile(treemapSquarify.ratio(1))
    .paddingOuter((box) => (hasLabel(box) ? 4 : 0))
    .paddingInner(isSmall ? 3 : 1)
    .paddingTop((box) => (hasLabel(box) ? LABEL_HEIGHT : 0));
  return layout(root);
}

/** The fewest lines that a file with open items is drawn with, so that its box has room for its name. */
function leastLinesWithItems(allLines: number, filesWithItems: number, mapArea: number): number {
  const shareForName = AREA_FOR_NAME / mapArea;
  // Together, the enlarged files take at most half of the map.
  const share = Math.min(shareForName, 0.5 / filesWithItems);
  // Enlarging files adds to the total too, so this solves `x / (allLines + x * filesWithItems) = share` for x.
  return (share * allLines) / (1 - share * filesWithItems);
}

/** Whether a folder's box has room for its name. */
function hasLabel(box: Box): boolean {
  return box.depth > 0 && widthOfBox(box) > 60 && heightOfBox(box) > 2.5 * LABEL_HEIGHT;
}

/** A box's place in the map, as CSS. */
function positionOf(box: Box, mapHeight: number): string {
  const share = (length: number, whole: number) => `${((length * 100) / whole).toFixed(3)}%`;
  return [
    `left:${share(box.x0, WIDTH)}`,
    `top:${share(box.y0, mapHeight)}`,
    `width:${share(widthOfBox(box), WIDTH)}`,
    `height:${share(heightOfBox(box), mapHeight)}`,
  ].join(";");
}

/** A file's box in the map, with its fills, its name and a count of its items. `place` is its position as CSS. */
function tileOf(box: Box, progress: Progress, place: string, contents: readonly string[], rows: readonly Row[]): Html {
  const { path } = box.data;
  const title = titleOf(path, progress, rows);
  const items = rows.filter(({ entry }) => entry.kind !== "annotation");
  const inner = stageLayers(progress, contents);
  if (rows.length > 0) inner.push(itemLayer(rows));
  if (hasRoomForName(box, rows)) inner.push(markup`<b>${labelFor(path)}</b>`);
  if (items.length > 0) inner.push(markup`<span class="pin"><span>${items.length}</span></span>`);

  // Only files with something to list are stops for the keyboard.
  if (rows.length === 0) {
    return markup`<div class="tile" style="${place}" role="img" title="${title}" aria-label="${title}">${inner}</div>`;
  }
  const holdsUntracked = items.some(({ entry }) => isUntracked(entry));
  const classes = holdsUntracked ? "tile untracked" : "tile";
  return markup`<button class="${classes}" style="${place}" data-path="${path}" title="${title}" aria-label="${title}">${inner}</button>`;
}

/** Whether a file's box is large enough, in pixels, for its name. With open items, the name may wrap to fit. */
function hasRoomForName(box: Box, rows: readonly Row[]): boolean {
  if (rows.length > 0) return widthOfBox(box) > 30 && heightOfBox(box) > 16;
  return widthOfBox(box) > 64 && heightOfBox(box) > 28;
}

function unfinishedStandingsOf(progress: Progress): Standing[] {
  return standingsOf(progress).filter(({ lines }) => unfinishedIn(lines) !== "");
}

/** A tile's fill for each content. The page's tabs choose which one is shown. */
function stageLayers(progress: Progress, contents: readonly string[]): Html[] {
  return unfinishedStandingsOf(progress).map(
    ({ content, lines }) => markup`<span class="layer layer-${contents.indexOf(content)}">${segments(lines)}</span>`,
  );
}

/** A tile's fill for the tab of the open items: a stripe for each sort of item, as wide as its share of the rows. */
function itemLayer(rows: readonly Row[]): Html {
  const bySort = [...groupBy(rows, ({ sort }) => sort)];
  const pieces = bySort.map(([sort, same]) => markup`<i class="${sort}" style="flex-grow:${same.length}"></i>`);
  return markup`<span class="layer layer-open">${pieces}</span>`;
}

/** A file's tooltip in the map, as in "src/tax.ts, 18 lines. Code: 11 Draft; 2 TODOs". */
function titleOf(path: string, progress: Progress, rows: readonly Row[]): string {
  const states = unfinishedStandingsOf(progress).map(({ content, lines }) => `${content}: ${unfinishedIn(lines)}`);
  for (const [kind, same] of groupBy(rows, ({ entry }) => entry.kind)) states.push(count(same.length, KINDS[kind]));
  if (states.length === 0) {
    const hasTags = standingsOf(progress).some(({ isStated }) => isStated);
    states.push(hasTags ? "nothing tagged unfinished" : "no tags");
  }
  return `${path}, ${count(lineCountOf(progress), "line")}. ${states.join("; ")}`;
}

/** The files that a framework names, such as `page.tsx` and `+layout.svelte`. */
const NAMED_BY_FRAMEWORK = /^(\+?(?:page|route|layout|index|server|loading))\./;
/** After a sign, before a dot, and before a capital. */
const PLACES_TO_BREAK = /(?<=[-_/])|(?=\.)|(?<=[a-z])(?=[A-Z])/;

/** A file's short name for its box in the map, with the places at which it may wrap. */
function labelFor(path: string): Html[] {
  const pieces = shortNameOf(path).split(PLACES_TO_BREAK);
  return pieces.map((piece) => markup`${piece}<wbr>`);
}

/** A file's name. A name that a framework fixes, such as `page.tsx`, gets its folder too, as in `orders/[id]/page`. */
function shortNameOf(path: string): string {
  const folders = path.split("/");
  const name = folders.pop() ?? "";
  const stem = NAMED_BY_FRAMEWORK.exec(name)?.[1];
  // `[id]` and `(shop)` say little without the folder above them.
  const lastPlainFolder = folders.findLastIndex((folder) => !/^[[(]/.test(folder));
  if (stem === undefined || lastPlainFolder < 0) return name;
  return [...folders.slice(lastPlainFolder), stem].join("/");
}

/** The tree of folders and files that the map draws. Only a file's node has `progress`. */
function treeOf(files: Report["files"]): TreeNode {
  const root: TreeNode = { name: "", path: "", children: new Map() };
  for (const reading of files) {
    let node = root;
    for (const name of reading.file.split("/")) {
      const path = node === root ? name : `${node.path}/${name}`;
      const child = node.children.get(name) ?? { name, path, children: new Map() };
      node.children.set(name, child);
      node = child;
    }
    node.progress = reading;
  }
  return withoutChains(root);
}

/** A tree in which each folder that holds only one folder is merged with it, as in `src/lib`. */
function withoutChains(node: TreeNode): TreeNode {
  const children = [...node.children.values()].map(withoutChains);
  const only = children.length === 1 ? children[0] : undefined;
  // Only a file has progress, so an only child without it is a folder.
  if (only && !only.progress) return { ...only, name: `${node.name}/${only.name}` };
  return { ...node, children: new Map(children.map((child) => [child.name, child])) };
}
