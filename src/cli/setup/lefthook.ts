import { isMap, isScalar, isSeq, parseDocument, type Document, type Node as YamlNode } from "yaml";
import { isObject } from "../../collections.js";
import { applied } from "../../edits/edit.js";
import { parseJsonc } from "../../project/oxlint-config.js";
import { withChangedJsonCommand, withLinesAt, type CommandChange, type HookFormat } from "./hook-files.js";
import { END_OF_LIST, jsonAt, listAt, withJsonValue, type JsonPath } from "./json.js";

// lefthook's config is YAML, JSON or TOML. A hook in it has either a list of `jobs` or a map of `commands`.

export const LEFTHOOK_FILES = ["yml", "yaml", "json", "jsonc", "toml"].flatMap((extension) => [
  `lefthook.${extension}`,
  `.lefthook.${extension}`,
  `.config/lefthook.${extension}`,
]);

const JOBS = ["pre-commit", "jobs"];
const OUR_COMMAND = ["pre-commit", "commands", "stagean"];

/** How to edit a lefthook config, by its extension. `add` adds the gate, and `map` rewrites the gate's command. */
export function lefthookFormatOf(path: string): HookFormat {
  if (path.endsWith(".toml")) return { add: addToToml, map: mapInToml };
  if (/\.jsonc?$/.test(path)) return { add: addToJson, map: mapInJson };
  return { add: addToYaml, map: mapInYaml };
}

/** The path of the job or command that `init` adds, in a parsed config. */
function ourEntryIn(config: unknown): JsonPath {
  const job = listAt(config, JOBS).find(({ value }) => isObject(value) && value.name === "stagean");
  return job?.path ?? OUR_COMMAND;
}

/** Adds the gate to lefthook's JSON, as a job or a command. Gives nothing if a command already has our name. */
function addToJson(text: string, gate: string): string | undefined {
  const config = parseJsonc(text);
  if (Array.isArray(jsonAt(config, JOBS))) {
    return withJsonValue(text, [...JOBS, END_OF_LIST], { name: "stagean", run: gate });
  }
  if (jsonAt(config, OUR_COMMAND) !== undefined) return undefined;
  return withJsonValue(text, OUR_COMMAND, { run: gate });
}

/** Rewrites our command in lefthook's JSON. If it becomes empty, its job or command goes. */
function mapInJson(text: string, change: CommandChange, original?: string): string {
  const entry = ourEntryIn(parseJsonc(text));
  return withChangedJsonCommand(text, { path: [...entry, "run"], pathToRemove: entry }, change, original);
}

const TOML_HEADER = "[pre-commit.commands.stagean]";
/** `commands = { … }` or `pre-commit.commands.a = …`. A table that is written so cannot be added to. */
const INLINE_TOML_TABLE = /^\s*"?(?:pre-commit|commands)"?\s*[=.]/m;
const OUR_TOML_TABLE = new RegExp(
  [
    String.raw`(?:\r?\n)?\[pre-commit\.commands\.stagean\]\r?\n`,
    String.raw`run = '''(.*)'''(?:\r?\n|$)`,
    // No other key follows in the table.
    String.raw`(?=\s*(?:[[#]|$))`,
  ].join(""),
);

/** Adds the gate to lefthook's TOML, as a table at the end. Gives nothing where that would not be valid. */
function addToToml(text: string, gate: string): string | undefined {
  // TOML forbids adding to a table that is written as `commands = { … }`.
  if (INLINE_TOML_TABLE.test(text)) return undefined;
  // Another command already has our name.
  if (text.includes(TOML_HEADER)) return undefined;
  // Three quotes in the gate would end the TOML string.
  if (gate.includes("'''")) return undefined;
  return withLinesAt(text.length, `\n${TOML_HEADER}\nrun = '''${gate}'''\n`, text);
}

/** Rewrites our command in lefthook's TOML. If it becomes empty, its table goes. */
function mapInToml(text: string, change: CommandChange): string {
  return text.replace(OUR_TOML_TABLE, (table, old: string) => {
    const command = change(old);
    // A function gives the replacement, so that a `$` in the command has no special meaning.
    return command === "" ? "" : table.replace(old, () => command);
  });
}

// The YAML library would write the whole file anew in its own style, so it is only asked where the lines are.

/** Adds the gate to lefthook's YAML, as a job or a command. Gives nothing where that cannot be done safely. */
function addToYaml(text: string, gate: string): string | undefined {
  const config = parseDocument(text);
  if (config.errors.length > 0) return undefined;
  // The indentation of the first indented key.
  const indentUnit = /^ +(?=\w)/m.exec(text)?.[0] ?? "  ";
  const runLine = `run: ${JSON.stringify(gate)}`;
  // The lines for some keys, each inside the one before, with the `run:` line inside the last.
  const nestedUnder = (...keys: string[]) => [...keys, runLine].map((line, depth) => indentUnit.repeat(depth) + line);

  if (!config.has("pre-commit")) {
    const lines = nestedUnder("pre-commit:", "commands:", "stagean:");
    return withLinesAt(text.length, `${lines.join("\n")}\n`, text);
  }
  // Another command already has our name.
  if (config.hasIn(OUR_COMMAND)) return undefined;

  const hook = config.get("pre-commit");
  const jobs = config.getIn(JOBS);
  if (isSeq(jobs)) return withLinesAdded(jobs, ["- name: stagean", `  ${runLine}`], text);
  if (isMap(hook) && hook.has("commands")) return withLinesAdded(hook.get("commands"), nestedUnder("stagean:"), text);
  return withLinesAdded(hook, nestedUnder("commands:", "stagean:"), text);
}

/** A text with lines added to a YAML list or map, at its indentation. Gives nothing for one in brackets. */
function withLinesAdded(collection: unknown, lines: readonly string[], text: string): string | undefined {
  if (!isSeq(collection) && !isMap(collection)) return undefined;
  const isInBrackets = collection.flow;
  if (isInBrackets) return undefined;
  const lineStart = startOfFirstLine(collection, text);
  const firstEntryStart = collection.range?.[0] ?? lineStart;
  const indent = " ".repeat(firstEntryStart - lineStart);
  const indented = lines.map((line) => `${indent}${line}\n`);
  return withLinesAt(endOfLastLine(collection, text), indented.join(""), text);
}

/** Rewrites our command in lefthook's YAML. If it becomes empty, its job or command goes. */
function mapInYaml(text: string, change: CommandChange): string {
  const config = parseDocument(text);
  if (config.errors.length > 0) return text;
  const entry = ourEntryIn(config.toJS());
  const run = yamlNodeAt([...entry, "run"], config);
  if (!isScalar(run) || typeof run.value !== "string" || !run.range) return text;

  const command = change(run.value);
  if (command === run.value) return text;
  if (command === "") return withoutYamlEntry(entry, config, text);
  const [start, end] = run.range;
  return applied([{ range: [start, end], text: JSON.stringify(command) }], text);
}

/** The node at a path of a YAML document. A scalar is given as its node too, and not as its value. */
function yamlNodeAt(path: JsonPath, config: Document): unknown {
  const keepScalar = true;
  return config.getIn(path, keepScalar);
}

/** A YAML text without the lines of an entry, and of the keys above it that hold nothing else. */
function withoutYamlEntry(path: JsonPath, config: Document, text: string): string {
  const parentPath = path.slice(0, -1);
  const parent = yamlNodeAt(parentPath, config);
  if (!isSeq(parent) && !isMap(parent)) return text;
  const isOnlyEntry = parent.items.length === 1;
  const isParentTheDocument = parentPath.length === 0;
  if (isOnlyEntry && !isParentTheDocument) return withoutYamlEntry(parentPath, config, text);
  // In brackets, as in `{ stagean: …, own: … }`, an entry has no lines of its own.
  if (parent.flow) return text;

  const value = yamlNodeAt(path, config) as YamlNode;
  // An entry of a map starts at its key, and one of a list at its value.
  const key = isMap(parent) ? (parent.items.find((pair) => pair.value === value)?.key as YamlNode) : undefined;
  const entryStart = startOfFirstLine(key ?? value, text);
  const entryEnd = endOfLastLine(value, text);
  return text.slice(0, entryStart) + text.slice(entryEnd);
}

function startOfFirstLine(node: YamlNode, text: string): number {
  return text.lastIndexOf("\n", node.range?.[0]) + 1;
}

/**
 * The offset after the last line on which a node has code. The range of a list or map may go on over the comments below
 * it, so its last value is asked instead.
 */
function endOfLastLine(node: YamlNode, text: string): number {
  const lastValue = lastValueInBlock(node);
  if (lastValue) return endOfLastLine(lastValue as YamlNode, text);
  const codeEnd = text.slice(0, node.range?.[1]).trimEnd().length;
  const lineBreak = text.indexOf("\n", codeEnd);
  return lineBreak === -1 ? text.length : lineBreak + 1;
}

/** The last value of a list or map that is written without brackets. */
function lastValueInBlock(node: YamlNode): unknown {
  if (isMap(node) && !node.flow) return node.items.at(-1)?.value;
  if (isSeq(node) && !node.flow) return node.items.at(-1);
  return undefined;
}
