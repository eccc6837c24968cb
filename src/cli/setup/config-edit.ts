import type { TSESTree } from "@typescript-eslint/utils";
import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { memberPath, stringOf } from "../../core/outline/syntax.js";
import { applied, removal, type Edit } from "../../edits/edit.js";
import { manifest } from "../../own-package.js";
import { waysToImport } from "./config-import.js";
import { configListIn, exportedValueOf, isImportedValue, takesOptionsFirst, type ConfigList } from "./config-shape.js";
import { appended, itemsIn, withoutItem } from "./lists.js";

/** The configs of ours that `init` can add. */
export type Preset = "recommended" | "strict";

/** How a config uses the plugin. */
interface PluginUse {
  /** The `import` or `require` that loads it. */
  readonly statement: Node;
  /** The name that the statement gives it, unless that takes it apart. */
  readonly name?: string;
  /** Each `stagean.configs.…`. */
  readonly presets: readonly TSESTree.MemberExpression[];
}

const DECLARED_NAME = /(?:import|const|let|var)\s+([\w$]+)\s*(?:=|from|,)/;

/** How an ESLint config loads the plugin and which of its presets it names, if it loads it at all. */
function pluginUseIn({ ast, source, parsed }: Model): PluginUse | undefined {
  const nodes = nodesWithin(ast, parsed);
  const specifier = nodes.find((node) => node.type === "Literal" && node.value === manifest.name);
  if (!specifier) return undefined;
  // The top-level statement that holds the package's name is the `import` or `require`.
  const statement = ast.body.find(({ range }) => range[0] < specifier.range[0] && specifier.range[1] <= range[1]);
  if (!statement) return undefined;

  const name = DECLARED_NAME.exec(source.slice(statement.range))?.[1];
  const members = nodes.filter((node) => node.type === "MemberExpression");
  const presets = members.filter(({ object }) => memberPath(object).join(".") === `${name}.configs`);
  return { statement, name, presets };
}

/**
 * The candidates for an ESLint config's new text, with one of our presets at its end. They differ in where the import
 * stands, and the usual place comes first. The list is empty if the config's shape is not a usual one.
 */
export function withPreset(model: Model, preset: Preset): string[] {
  const plugin = pluginUseIn(model);
  if (!plugin) return withPresetAndImport(model, preset);

  // A config that names a preset, or one of our rules, gets no further preset.
  const isSetUp = plugin.presets.length > 0 || model.text.includes("stagean/");
  if (isSetUp) return [preset === "strict" ? madeStrict(plugin, model) : model.text];

  const isDestructured = plugin.name === undefined;
  if (isDestructured) return [];
  const edits = editsToAppend(`${plugin.name}.configs.${preset}`, model);
  return edits ? [applied(edits, model.text)] : [];
}

/**
 * The texts of a config with a preset appended and the plugin imported: one for each place that the import could have.
 */
function withPresetAndImport(model: Model, preset: Preset): string[] {
  const nodes = nodesWithin(model.ast, model.parsed);
  const isNameTaken = nodes.some((node) => node.type === "Identifier" && node.name === "stagean");
  const name = isNameTaken ? "stageanPlugin" : "stagean";
  const edits = editsToAppend(`${name}.configs.${preset}`, model);
  if (!edits) return [];
  return waysToImport(name, model).map((importEdit) => applied([importEdit, ...edits], model.text));
}

/** A config's text with `strict` wherever it has our `recommended`. */
function madeStrict({ presets }: PluginUse, { source, text }: Model): string {
  const edits = presets.map(({ property: { range } }) => ({
    range,
    text: source.slice(range).replace("recommended", "strict"),
  }));
  return applied(edits, text);
}

/** The edits that add an item to the list that a config exports, if it has a usual shape. */
function editsToAppend(item: string, { ast, source }: Model): Edit[] | undefined {
  const exported = exportedValueOf(ast);
  if (!exported) return undefined;

  const list = configListIn(exported, ast);
  if (list) {
    // A call such as `antfu()` would take the item for its options, so it gets empty ones first.
    const lacksOptions = list.type === "CallExpression" && takesOptionsFirst(list) && list.arguments.length === 0;
    return appended(lacksOptions ? `{}, ${item}` : item, list, source);
  }
  // An imported list, as in `export default base`, is spread into a new one.
  if (!isImportedValue(exported, ast)) return undefined;
  return [{ range: exported.range, text: `[...${source.slice(exported.range)}, ${item}]` }];
}

/** An ESLint config's text without our preset and import. Gives nothing if it uses the plugin in any other way. */
export function withoutPreset(model: Model): string | undefined {
  const plugin = pluginUseIn(model);
  if (!plugin) return model.text;
  if (hasOtherUses(plugin, model)) return undefined;

  const exported = exportedValueOf(model.ast);
  const list = exported && configListIn(exported, model.ast);
  if (!list) return undefined;
  const preset = plugin.presets.find((each) => itemsIn(list).includes(each));
  if (!preset) return undefined;

  return applied([importRemoval(plugin.statement, model), ...presetRemoval(preset, list, model)], model.text);
}

/** Whether a config names one of our rules, or names the plugin anywhere but in its import and one preset. */
function hasOtherUses({ name }: PluginUse, { ast, parsed }: Model): boolean {
  const nodes = nodesWithin(ast, parsed);
  if (nodes.some((node) => stringOf(node)?.startsWith("stagean/"))) return true;

  // The key in `settings: { stagean: … }` is no use of the plugin.
  const properties = nodes.filter((node) => node.type === "Property");
  const keys = new Set<Node>(properties.filter(({ shorthand }) => !shorthand).map(({ key }) => key));
  const mentions = nodes.filter((node) => node.type === "Identifier" && node.name === name && !keys.has(node));
  const mentionsInImportAndPreset = 2;
  return mentions.length > mentionsInImportAndPreset;
}

function importRemoval(statement: Node, { ast, source }: Model): Edit {
  if (statement !== ast.body[0]) return removal(statement.range, source);
  // Where `init` adds the import as the first statement, it puts a blank line below it. That line goes too.
  const [start, end] = statement.range;
  return { range: [start, source.skipSpace(end)], text: "" };
}

/** The edits that take our config out of a list, with whatever `editsToAppend` put around it. */
function presetRemoval(preset: Node, list: ConfigList, { ast, source }: Model): Edit[] {
  const [first, ...others] = itemsIn(list);
  // `editsToAppend` adds more than the preset in the two cases below. Both leave two items on one line.
  const isPairOnOneLine = first !== undefined && others.length === 1 && !source.spansLines(list.range);
  if (!isPairOnOneLine) return withoutItem(preset, list, source);

  // The empty options go too: `antfu({}, stagean.configs.recommended)` becomes `antfu()`.
  const hasEmptyOptions = list.type === "CallExpression" && source.slice(first.range) === "{}";
  if (hasEmptyOptions) return [{ range: [first.range[0], preset.range[1]], text: "" }];

  // The array goes too: `export default [...base, stagean.configs.recommended]` becomes `export default base`.
  const isExportedArray = list.type === "ArrayExpression" && list === exportedValueOf(ast);
  const base = isExportedArray && first.type === "SpreadElement" ? first.argument : undefined;
  if (base && isImportedValue(base, ast)) return [{ range: list.range, text: source.slice(base.range) }];

  return withoutItem(preset, list, source);
}

/** The files that a config imports by a relative path, without their extensions. */
export function relativeImportsIn({ ast, parsed }: Model): string[] {
  // Any string that starts with a dot counts, which covers `import`, `require` and `import()` alike.
  const strings = nodesWithin(ast, parsed).flatMap((node) => stringOf(node) ?? []);
  const relativePaths = strings.filter((text) => text.startsWith("."));
  return relativePaths.map((path) => path.replace(/\.[cm]?[jt]s$/, ""));
}
