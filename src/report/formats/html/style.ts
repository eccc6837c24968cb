// Each stage has a pattern as well as a colour, so none has to be told from another by hue.
export const STYLE = `
:root { color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1b2230; --soft: #556072; --line: #dce0e7; --link: #1558c0; --well: #e9ecf1;
  --complete: #8fd0bd; --draft: #f7bd4a; --stub: #f07c62; --no: #a98be8; --issue: #6fb4f2; --hatch: #1b223066;
  --todo: #5b8def; --placeholder: #e58fd0; --untracked: #dfe3b4; --untagged: #d9dde5; }
@media (prefers-color-scheme: dark) { :root {
  --page: #11151c; --card: #1a202a; --ink: #e8ebf0; --soft: #a3adbd; --line: #303948; --link: #86b7ff; --well: #262e3b;
  --complete: #2b7565; --draft: #e0a530; --stub: #e06a50; --no: #9878dd; --issue: #4f9be0; --hatch: #11151c99;
  --todo: #5585e0; --placeholder: #c46bb0; --untracked: #6b6f3e; --untagged: #3a4454; } }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, "Segoe UI", Inter, sans-serif; }
main { max-width: 1186px; margin: 0 auto; padding: 32px 16px 64px; }
h1 { margin: 0; font-size: 28px; letter-spacing: -.02em; overflow-wrap: anywhere; }
h2 { margin: 0; font-size: 18px; }
a { color: var(--link); }
code, pre, .file h3, .line { font-family: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; font-size: 13px; }
:focus-visible, .tabs input:focus-visible + span { outline: 3px solid var(--link); outline-offset: 1px; z-index: 2; }
.soft, dt, .line { color: var(--soft); }
header p { margin: 2px 0 0; }
section { margin-top: 28px; }
.head { display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; justify-content: space-between; margin-bottom: 10px; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 16px; }

.Complete { background: linear-gradient(var(--hatch) 1px, transparent 0) 0 0 / 5px 5px var(--complete); }
.Draft { background: repeating-linear-gradient(135deg, var(--hatch) 0 1.5px, transparent 0 6px) var(--draft); }
.Stub { background: linear-gradient(var(--hatch) 1px, transparent 0) 0 0 / 5px 5px, linear-gradient(90deg, var(--hatch) 1px, transparent 0) 0 0 / 5px 5px var(--stub); }
.No { background: radial-gradient(var(--hatch) 1.2px, transparent 1.6px) 0 0 / 5px 5px var(--no); }
.Issue { background: var(--issue); } .key.Issue { border: 3px solid var(--issue); border-radius: 50%; background: none; }
.TODO { background: var(--todo); }
.Placeholder { background: repeating-linear-gradient(90deg, var(--hatch) 0 1px, transparent 0 5px) var(--placeholder); }
.untagged, .tile { background: var(--untagged); }
.untracked, .untracked .untagged { background: repeating-linear-gradient(45deg, var(--hatch) 0 1px, transparent 0 9px) var(--untracked); }
i, .tile { print-color-adjust: exact; forced-color-adjust: none; }
.key { display: inline-block; width: 13px; height: 13px; margin-right: 6px; border-radius: 3px; vertical-align: -2px; }

.contents { display: grid; grid-template-columns: repeat(auto-fit, minmax(220px, 1fr)); gap: 12px; }
.contents h3 { margin: 0; font-size: 15px; }
.figure { margin: 0 0 8px; } .figure b { font-size: 30px; letter-spacing: -.02em; }
.bar { display: flex; gap: 1px; height: 14px; border-radius: 4px; overflow: hidden; }
.bar i, .layer i { flex-basis: 0; min-width: 4px; }
dl { display: grid; grid-template-columns: 1fr auto; gap: 1px 8px; margin: 12px 0 0; font-size: 13px; font-variant-numeric: tabular-nums; }
dd { margin: 0; text-align: right; }
.remark { margin: 8px 0 0; font-size: 13px; overflow-wrap: anywhere; }

.tabs { display: flex; flex-wrap: wrap; margin: 0; padding: 3px; border: 0; border-radius: 8px; background: var(--well); }
.tabs input { position: absolute; opacity: 0; }
.tabs span { display: block; padding: 3px 14px; border-radius: 6px; cursor: pointer; }
.tabs input:checked + span { background: var(--ink); color: var(--page); font-weight: 600; }
#map { position: relative; width: 100%; min-height: 280px; }
.tile, .folder { position: absolute; margin: 0; padding: 0; border: 0; overflow: hidden; }
.folder { background: var(--well); border-radius: 5px; box-shadow: inset 0 0 0 1px var(--line); }
.folder button, .tile b { position: absolute; left: 0; top: 0; max-width: 100%; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; color: var(--ink); }
.folder button { padding: 0 6px; border: 0; background: none; font: 600 12px/20px system-ui, sans-serif; outline-offset: -3px; }
.tile { border-radius: 2px; container-type: size; }
main:has(#layer-open:checked) .tile { background: var(--untagged); }
main:has(#layer-open:checked) :is(.layer-open, .legend-open) { display: flex; }
main:has(#layer-open:checked) .legend { display: none; }
.tile b { max-width: calc(100% - 6px); margin: 3px; padding: 0 4px; border-radius: 3px; background: color-mix(in srgb, var(--card) 85%, transparent); font: 11px/16px system-ui, sans-serif; }
button.tile b { white-space: normal; text-align: left; line-height: 14px; }
.pin { position: absolute; right: 0; bottom: 0; padding: 0 4px; border-radius: 7px; background: var(--ink); color: var(--card); font: 600 11px/14px system-ui, sans-serif; }
@container (max-width: 30px) or (max-height: 15px) { .pin { width: min(6px, 100%); height: min(6px, 100%); padding: 0; } .pin span { display: none; } }
button { cursor: pointer; }
button.tile:hover { outline: 2px solid var(--ink); z-index: 1; }
.layer { display: none; position: absolute; inset: 0; flex-direction: column; }
.layer i { min-width: 0; min-height: 3px; }
.legend, .legend-open { display: flex; flex-wrap: wrap; gap: 4px 16px; margin: 12px 0 0; font-size: 13px; }
.legend-open { display: none; }
:is(.legend, .legend-open) .soft { margin-left: auto; }
@media (max-width: 700px) { .tile b, .folder button { display: none; } }

#filters { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; margin-bottom: 10px; }
#filters > :not(span) { max-width: 100%; height: 36px; padding: 0 10px; border: 1px solid var(--line); border-radius: 8px; background: var(--card); color: inherit; font: inherit; }
#filters input { flex: 1 1 240px; }
#items { margin-top: 18px; }
.part h2 { margin: 18px 0 8px; }
.file { margin-bottom: 10px; padding: 0; content-visibility: auto; contain-intrinsic-size: auto 160px; }
.file h3 { margin: 0; padding: 10px 16px; overflow-wrap: anywhere; }
.file > ul { margin: 0; padding: 0; list-style: none; }
.item { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 8px 20px; align-items: start; padding: 10px 16px; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.about { display: flex; flex-wrap: wrap; gap: 2px 12px; align-items: baseline; }
.about .text { width: 100%; }
.line, header a { white-space: nowrap; }
.note { border-top: 0; padding-top: 0; } .note .about { padding-left: 19px; } .note .name { font-weight: 400; }
.code { margin: 0; padding: 6px 0; border-radius: 6px; background: var(--page); font-size: 12px; white-space: pre-wrap; tab-size: 2; }
.code span { display: block; position: relative; min-height: 1lh; padding: 0 8px 0 7ch; }
.code span::before { content: attr(data-line); position: absolute; left: 0; width: 5ch; color: var(--soft); text-align: right; }
.code .own { background: var(--well); box-shadow: inset 3px 0 var(--link); }
mark { padding: 0 6px; border-radius: 8px; background: var(--ink); color: var(--page); font-size: 11px; white-space: nowrap; }
.name { font-size: 14px; font-weight: 600; } .name small { color: var(--soft); font-weight: 400; white-space: nowrap; }
.text > * { margin: 0 0 4px; } .text > :last-child { margin-bottom: 0; }
.text ul, .text ol { padding-left: 20px; }
.text code { padding: 1px 4px; border-radius: 4px; background: var(--well); } .text pre { overflow-x: auto; }
@media (max-width: 700px) {
  main { padding: 16px 10px 48px; } h1 { font-size: 22px; } header p, #filters { font-size: 13px; }
  #filters { gap: 6px; } #filters input { flex-basis: 100%; } #filters > :not(span) { height: 32px; padding: 0 6px; }
  .item { grid-template-columns: minmax(0, 1fr); } .item, .file h3 { padding-inline: 10px; } }

.scrolls { overflow-x: auto; padding: 4px 16px; }
table { width: 100%; border-collapse: collapse; font-size: 14px; }
th, td { padding: 7px 16px 7px 0; text-align: left; } td { border-top: 1px solid var(--line); }
@media (max-width: 700px) {
  .rows :is(table, tbody, tr, td) { display: block; } .rows tr:first-child { display: none; }
  .rows tr { padding: 8px 0; } .rows tr:nth-child(n + 3) { border-top: 1px solid var(--line); }
  .rows td { padding: 0; border: 0; overflow-wrap: anywhere; } }
`;
