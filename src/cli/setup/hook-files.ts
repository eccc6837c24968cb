import { isMap, isScalar, isSeq, parseDocument, type Node as YamlNode, type Pair } from "yaml";
import { isObject } from "../../collections.js";
import { applied } from "../../edits/edit.js";
import { parseJsonc } from "../../project/oxlint-config.js";
import { jsonAt, listAt, withJsonValue, withoutJsonValue, type JsonPath } from "./json.js";
import { parsedOriginal } from "./originals.js";
import { withLineEndsOf } from "./project.js";

/** One way in which a file holds the commands of a pre-commit hook. */
export interface HookFormat {
  /** Adds the gate, unless the text's shape is not the usual one. */
  readonly add: (text: string, gate: string) => string | undefined;
  /** Rewrites each command. One that becomes empty is taken out, with what held only it and is not in the original. */
  readonly map: (text: string, change: (command: string) => string, original?: string) => string;
}

const onNewLine = (text: string, lines: string) => withLineEndsOf(text, (/[^\n]$/.test(text) ? "\n" : "") + lines);

export const SHELL_SCRIPT: HookFormat = {
  /** The gate goes first. At the end it would not run after an `exit`, and would hide the failure of the line before. */
  add(text, gate) {
    if (/^#!(?!.*\b(?:ba|da|z|k)?sh\b)/.test(text)) return undefined;
    const [opening = ""] = /^(?:#!.*\r?\n?)?(?:\s*\. .*husky\.sh.*\r?\n?)?/.exec(text) ?? [];
    return opening + withLineEndsOf(text, onNewLine(opening, `${gate} || exit 1\n`)) + text.slice(opening.length);
  },
  map: (text, change) => change(text),
};

/** `entry` is the path of all that goes when the command does. */
function mappedInJson(
  text: string,
  path: JsonPath,
  entry: JsonPath,
  change: (command: string) => string,
  original?: string,
): string {
  const old = jsonAt(parseJsonc(text), path);
  if (typeof old !== "string") return text;
  const command = change(old);
  if (command === old) return text;
  const originalJson = parsedOriginal(original);
  if (command !== "" || jsonAt(originalJson, path) === "") return withJsonValue(text, path, command);
  return withoutJsonValue(text, entry, originalJson);
}

/** One command at a path of a JSON file, as simple-git-hooks and husky 4 have it. */
export function commandInJson(...keys: string[]): HookFormat {
  const path = [...keys, "pre-commit"];
  return {
    add(text, gate) {
      const old = jsonAt(parseJsonc(text), path);
      if (typeof old !== "string" || old === "") return withJsonValue(text, path, gate);
      // With `&&`, a `;` or `||` in the old command would hide the gate's failure.
      return withJsonValue(text, path, /[;|\n]/.test(old) ? `${gate} || exit 1; ${old}` : `${gate} && ${old}`);
    },
    map: (text, change, original) => mappedInJson(text, path, path, change, original),
  };
}

const JOBS = ["pre-commit", "jobs"];
const OUR_COMMAND = ["pre-commit", "commands", "stagean"];

/** Where lefthook's config has the entry that `init` adds. */
function entryIn(config: unknown): JsonPath {
  return listAt(config, JOBS).find(({ value }) => isObject(value) && value.name === "stagean")?.path ?? OUR_COMMAND;
}

const LEFTHOOK_JSON: HookFormat = {
  add(text, run) {
    const config = parseJsonc(text);
    if (Array.isArray(jsonAt(config, JOBS))) return withJsonValue(text, [...JOBS, -1], { name: "stagean", run });
    return jsonAt(config, OUR_COMMAND) === undefined ? withJsonValue(text, OUR_COMMAND, { run }) : undefined;
  },
  map(text, change, original) {
    const entry = entryIn(parseJsonc(text));
    return mappedInJson(text, [...entry, "run"], entry, change, original);
  },
};

const TOML_TABLE = "[pre-commit.commands.stagean]";

const LEFTHOOK_TOML: HookFormat = {
  // A table that is written inline or with dotted keys cannot be added to.
  add: (text, gate) =>
    /^\s*"?(?:pre-commit|commands)"?\s*[=.]/m.test(text) || text.includes(TOML_TABLE) || gate.includes("'''")
      ? undefined
      : text + onNewLine(text, `\n${TOML_TABLE}\nrun = '''${gate}'''\n`),
  map: (text, change) =>
    text.replace(
      /(?:\r?\n)?\[pre-commit\.commands\.stagean\]\r?\nrun = '''(.*)'''(?:\r?\n|$)(?=\s*(?:[[#]|$))/,
      (whole, old: string) => (change(old) === "" ? "" : whole.replace(old, () => change(old))),
    ),
};

function lastValueIn(node: YamlNode): unknown {
  if (isMap(node)) return node.items.at(-1)?.value;
  return isSeq(node) ? node.items.at(-1) : undefined;
}

/** The start of the line that a node begins on, and the end of the last one that it has code on. */
function linesOf(first: YamlNode, last: YamlNode, text: string): [number, number] {
  const inner = lastValueIn(last);
  if (inner && !(last as { flow?: boolean }).flow) return linesOf(first, inner as YamlNode, text);
  const end = text.slice(0, last.range?.[1]).trimEnd().length;
  return [text.lastIndexOf("\n", first.range?.[0]) + 1, text.indexOf("\n", end) + 1 || text.length];
}

// The library would write the whole file anew in its own style, so it only tells where the lines are.
const LEFTHOOK_YAML: HookFormat = {
  add(text, gate) {
    const config = parseDocument(text);
    const hook = config.get("pre-commit");
    const jobs = config.getIn(JOBS);
    const unit = /^ +(?=\w)/m.exec(text)?.[0] ?? "  ";
    const run = `run: ${JSON.stringify(gate)}`;
    const nested = (...keys: string[]) => [...keys, run].map((line, depth) => unit.repeat(depth) + line);
    if (config.errors.length > 0) return undefined;
    if (!config.has("pre-commit")) {
      return text + onNewLine(text, `${nested("pre-commit:", "commands:", "stagean:").join("\n")}\n`);
    }
    const addition = () => {
      if (isSeq(jobs)) return { list: jobs, lines: ["- name: stagean", `  ${run}`] };
      if (isMap(hook) && hook.has("commands")) return { list: hook.get("commands"), lines: nested("stagean:") };
      return { list: hook, lines: nested("commands:", "stagean:") };
    };
    const { list, lines } = addition();
    if (!(isSeq(list) || isMap(list)) || list.flow || config.hasIn(OUR_COMMAND)) return undefined;
    const [start, end] = linesOf(list, list, text);
    const indent = " ".repeat((list.range?.[0] ?? start) - start);
    return (
      text.slice(0, end) +
      onNewLine(text.slice(0, end), lines.map((line) => `${indent}${line}\n`).join("")) +
      text.slice(end)
    );
  },
  map(text, change) {
    const config = parseDocument(text);
    const entry = config.errors.length === 0 ? entryIn(config.toJS()) : [];
    const run = config.getIn([...entry, "run"], true);
    if (!isScalar(run) || typeof run.value !== "string" || !run.range || change(run.value) === run.value) return text;
    const command = change(run.value);
    if (command !== "") return applied([{ range: [run.range[0], run.range[1]], text: JSON.stringify(command) }], text);
    // The keys above the command go too, where it was all that they held.
    const listAbove = (depth: number) =>
      config.getIn(entry.slice(0, depth), true) as { items: (Pair | YamlNode)[]; flow?: boolean };
    const depth = Math.max(
      0,
      entry.findLastIndex((_, each) => listAbove(each).items.length > 1),
    );
    const { items, flow } = listAbove(depth);
    const value = config.getIn(entry.slice(0, depth + 1), true) as YamlNode;
    const pair = items.find((each): each is Pair => "key" in each && each.value === value);
    return flow
      ? text
      : applied([{ range: linesOf((pair?.key as YamlNode | undefined) ?? value, value, text), text: "" }], text);
  },
};

export function lefthookFormatOf(path: string): HookFormat {
  if (path.endsWith(".toml")) return LEFTHOOK_TOML;
  return /\.jsonc?$/.test(path) ? LEFTHOOK_JSON : LEFTHOOK_YAML;
}
