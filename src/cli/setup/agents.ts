import { existsSync } from "node:fs";
import { join } from "node:path";
import { isObject } from "../../collections.js";
import { causeOf } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import { parseJsonc } from "../../project/oxlint-config.js";
import type { Vendor } from "../agents/vendors.js";
import { ANY_FLAGS, hookCommandFrom, shellFlags, WRITTEN_COMMAND } from "./commands.js";
import { listAt, withJsonValue, withoutJsonValue, type JsonPath } from "./json.js";
import { joinedPlans, readIfThere, type Plan, type Project } from "./project.js";
import { leftToRemove, planEmptying } from "./removal.js";

const WRITTEN = new RegExp(`^${WRITTEN_COMMAND} hook(${ANY_FLAGS})$`);
const RUNS_HOOK = /stagean\S*(?: |",\s*")hook\b/;

interface Handler {
  readonly path: JsonPath;
  /** The path of all that is there only for it. */
  readonly entry: JsonPath;
  /** What follows `hook`, where the command is spelt as `init` has written it. */
  readonly flags?: string;
  /** Whether nobody has added a flag or a key to what `init` wrote. */
  readonly isAsWritten: boolean;
}

/** One release gave Claude Code `args`, which other programs that read the same file drop. */
function flagsIn({ command, args }: Record<string, unknown>): string | undefined {
  if (!Array.isArray(args)) return WRITTEN.exec(String(command))?.[1];
  const isOurs = command === "node" && args[0] === "-e" && args.slice(2, 4).join(" ") === "stagean hook";
  return isOurs ? shellFlags(args.slice(4)) : undefined;
}

function hasOnlyKeys(value: unknown, keys: readonly string[]): boolean {
  return isObject(value) && Object.keys(value).every((key) => keys.includes(key));
}

/** The handlers of one event that run `stagean hook`. */
function handlersIn(json: unknown, event: string, { dialect }: Vendor): Handler[] {
  return listAt(json, ["hooks", event]).flatMap((group) => {
    const all = dialect === "cursor" ? [group] : listAt(json, [...group.path, "hooks"]);
    return all.flatMap(({ path, value: fields }) => {
      if (!isObject(fields) || !RUNS_HOOK.test(JSON.stringify(fields))) return [];
      const flags = flagsIn(fields);
      const ownsGroup = dialect !== "cursor" && all.length === 1;
      const hasOwnKeys =
        !hasOnlyKeys(fields, ["type", "command", "args"]) || (ownsGroup && !hasOnlyKeys(group.value, ["hooks"]));
      return { path, entry: ownsGroup ? group.path : path, flags, isAsWritten: flags === "" && !hasOwnKeys };
    });
  });
}

function settingsOf(name: string, { file }: Vendor, project: Project): { folder: string; path: string } {
  const folder = project.folders.find((each) => existsSync(join(each, `.${name}`))) ?? project.folder;
  return { folder, path: join(folder, `.${name}`, file) };
}

/** Registers `stagean hook` with a coding agent beside the hooks that it has, or brings an older command up to date. */
export function planAgent(name: string, vendor: Vendor, project: Project): Plan {
  const { dialect, variable, note } = vendor;
  const { folder, path } = settingsOf(name, vendor, project);
  const command = `${hookCommandFrom(folder, project, variable)} hook`;
  const entry = dialect === "cursor" ? { command } : { hooks: [{ type: "command", command }] };
  const events = Object.values(vendor.events);
  try {
    const old = readIfThere(path);
    let text = old?.trim() ? old : "{}\n";
    const json = parseJsonc(text);
    if (dialect === "cursor" && !("version" in json)) text = withJsonValue(text, ["version"], 1);
    for (const event of events) {
      const known = handlersIn(json, event, vendor);
      if (known.length === 0) text = withJsonValue(text, ["hooks", event, -1], entry);
      for (const { path, flags } of known) {
        if (flags === undefined) continue;
        text = withJsonValue(text, [...path, "command"], command + flags);
        text = withoutJsonValue(text, [...path, "args"]);
      }
    }
    const notes = [project.top === undefined && 'The hook needs git. Run "git init".', text !== old && note];
    return { writes: [{ path, text }], notes: notes.filter((each) => typeof each === "string") };
  } catch (error) {
    const lists = events.map((event) => `hooks.${event}`).join(" and ");
    return {
      byHand: [
        `${relativePath(".", path)} was left as it is: ${causeOf(error)}. Add this to ${lists}:`,
        `  ${JSON.stringify(entry)}`,
      ],
    };
  }
}

export function planAgentRemoval(name: string, vendor: Vendor, project: Project): Plan {
  const { path } = settingsOf(name, vendor, project);
  const old = readIfThere(path) ?? "";
  if (!RUNS_HOOK.test(old)) return {};
  const json = parseJsonc(old);
  const written = Object.values(vendor.events).flatMap((event) =>
    handlersIn(json, event, vendor).filter((each) => each.isAsWritten),
  );
  const text = written.reduceRight((rest, { entry }) => withoutJsonValue(rest, entry), old);
  const isEmpty = /^\{(?:"version":1)?\}$/.test(text.replace(/\s+/g, ""));
  return joinedPlans([
    isEmpty ? planEmptying(path, text, project) : { writes: [{ path, text }] },
    RUNS_HOOK.test(text) ? leftToRemove(path) : {},
  ]);
}
