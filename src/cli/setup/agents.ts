import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isObject } from "../../collections.js";
import { causeOf } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import { parseJsonc } from "../../project/oxlint-config.js";
import type { Vendor } from "../agents/vendors.js";
import { ANY_FLAGS, hookCommandFrom, shellFlags, writtenCommandFor } from "./commands.js";
import { END_OF_LIST, listAt, withJsonValue, withoutJsonValue, type JsonPath } from "./json.js";
import { originalOf, parsedOriginal } from "./originals.js";
import { joinedPlans, type Plan } from "./plan.js";
import { readIfThere, type Project } from "./project.js";
import { leftToRemove, planEmptying } from "./removal.js";

const HOOK_AS_INIT_WRITES_IT = new RegExp(`^${writtenCommandFor("stagean")} hook(${ANY_FLAGS})$`);
const RUNS_HOOK = /stagean\S*(?: |",\s*")hook\b/;

/** A `stagean hook` command in one of the spellings that `init` has written. */
interface InitsCommand {
  /** What a person has added after `hook`, such as ` --fail-on todo`. It is empty if they added nothing. */
  readonly flags: string;
}

/** An object in an agent's settings that runs `stagean hook`. */
interface Handler {
  readonly path: JsonPath;
  /** What to delete with it: its group, if it is alone in one, and else just itself. */
  readonly pathToRemove: JsonPath;
  /** Its command, if that is spelt as `init` has written it. */
  readonly initsCommand?: InitsCommand;
  /** Whether nobody has added a flag or a key to what `init` wrote. */
  readonly isAsWritten: boolean;
}

/** A handler's command, if it is spelt in one of the ways that `init` has written. */
function initsCommandIn({ command, args }: Record<string, unknown>): InitsCommand | undefined {
  // The spelling as one string: { "command": "node -e \"…\" stagean hook" }
  if (!Array.isArray(args)) {
    const flags = HOOK_AS_INIT_WRITES_IT.exec(String(command))?.[1];
    return flags === undefined ? undefined : { flags };
  }

  // The spelling with a list of arguments: { "command": "node", "args": ["-e", "…", "stagean", "hook"] }
  const [nodeFlag, , program, subcommand, ...flags] = args as unknown[];
  const isOurs = command === "node" && nodeFlag === "-e" && program === "stagean" && subcommand === "hook";
  return isOurs ? { flags: shellFlags(flags) } : undefined;
}

function hasOnlyKeys(value: unknown, keys: readonly string[]): boolean {
  return isObject(value) && Object.keys(value).every((key) => keys.includes(key));
}

/** The handler at a path of an agent's settings, if it runs `stagean hook`. */
function handlerAt(path: JsonPath, fields: unknown): Handler | undefined {
  if (!isObject(fields) || !RUNS_HOOK.test(JSON.stringify(fields))) return undefined;
  const initsCommand = initsCommandIn(fields);
  const isCommandUnedited = initsCommand?.flags === "";
  const isAsWritten = isCommandUnedited && hasOnlyKeys(fields, ["type", "command", "args"]);
  return { path, pathToRemove: path, initsCommand, isAsWritten };
}

/** The handlers of one event that run `stagean hook`. */
function handlersIn(settings: unknown, event: string, { dialect }: Vendor): Handler[] {
  const entries = listAt(settings, ["hooks", event]);
  // Cursor lists the handlers directly: "stop": [handler]
  if (dialect === "cursor") return entries.flatMap(({ path, value }) => handlerAt(path, value) ?? []);

  // Other agents put them in groups: "Stop": [{ "hooks": [handler] }]
  return entries.flatMap((group) => {
    const members = listAt(settings, [...group.path, "hooks"]);
    const handlers = members.flatMap(({ path, value }) => handlerAt(path, value) ?? []);
    if (members.length > 1) return handlers;
    // A handler that is alone in its group is removed with that group.
    return handlers.map((handler) => ({
      ...handler,
      pathToRemove: group.path,
      isAsWritten: handler.isAsWritten && hasOnlyKeys(group.value, ["hooks"]),
    }));
  });
}

/** The path of an agent's settings file, and the folder that those settings are for. */
function settingsFileOf(name: string, { file }: Vendor, project: Project): { folder: string; path: string } {
  const folder = project.folders.find((each) => existsSync(join(each, `.${name}`))) ?? project.folder;
  return { folder, path: join(folder, `.${name}`, file) };
}

/** The entry that makes an agent run a command, in the shape that its settings have for the hooks of an event. */
function entryFor(command: string, { dialect }: Vendor): object {
  return dialect === "cursor" ? { command } : { hooks: [{ type: "command", command }] };
}

/** Registers `stagean hook` with a coding agent beside the hooks that it has, or brings an older command up to date. */
export function planAgent(name: string, vendor: Vendor, project: Project): Plan {
  const { folder, path } = settingsFileOf(name, vendor, project);
  const command = `${hookCommandFrom(folder, project, vendor.variable)} hook`;
  try {
    const old = readIfThere(path);
    const oldOrEmptyObject = old?.trim() ? old : "{}\n";
    const text = withHook(oldOrEmptyObject, command, vendor);
    const notes: string[] = [];
    const isInCheckout = project.top !== undefined;
    if (!isInCheckout) notes.push('The hook needs git. Run "git init".');
    if (text !== old && vendor.note !== undefined) notes.push(vendor.note);
    return { writes: [{ path, text }], notes };
  } catch (error) {
    const lists = Object.values(vendor.events).map((event) => `hooks.${event}`);
    return {
      byHand: [
        `${relativePath(".", path)} was left as it is: ${causeOf(error)}. Add this to ${lists.join(" and ")}:`,
        `  ${JSON.stringify(entryFor(command, vendor))}`,
      ],
    };
  }
}

/** The text of an agent's settings, with a handler that runs the command for each of our events. */
function withHook(old: string, command: string, vendor: Vendor): string {
  const settings = parseJsonc(old);
  let text = old;
  if (vendor.dialect === "cursor" && !("version" in settings)) text = withJsonValue(text, ["version"], 1);
  for (const event of Object.values(vendor.events)) {
    const handlers = handlersIn(settings, event, vendor);
    if (handlers.length === 0) text = withJsonValue(text, ["hooks", event, END_OF_LIST], entryFor(command, vendor));
    for (const { path, initsCommand } of handlers) {
      // A command that a person wrote stays as it is.
      if (!initsCommand) continue;
      text = withJsonValue(text, [...path, "command"], command + initsCommand.flags);
      // The whole command is one string, because other programs that read Claude Code's settings ignore `args`.
      text = withoutJsonValue(text, [...path, "args"]);
    }
  }
  return text;
}

/** Takes our hook out of an agent's settings. What a person has edited is left for them to remove. */
export function planAgentRemoval(name: string, vendor: Vendor, project: Project): Plan {
  const { path } = settingsFileOf(name, vendor, project);
  const old = readIfThere(path) ?? "";
  if (!RUNS_HOOK.test(old)) return {};

  const text = withoutHook(old, parsedOriginal(originalOf(path, project)), vendor);
  const isNowEmpty = text.replace(/\s+/g, "") === "{}";
  if (isNowEmpty) return planEmptying(path, text, project);
  const rewriting = { writes: [{ path, text }] };
  return RUNS_HOOK.test(text) ? joinedPlans([rewriting, leftToRemove(path)]) : rewriting;
}

/**
 * The text of an agent's settings without our handlers, except for those that a person has edited. `original` is what
 * the settings were before `init` added to them.
 */
function withoutHook(old: string, original: Record<string, unknown>, vendor: Vendor): string {
  const settings = parseJsonc(old);
  const handlers = Object.values(vendor.events).flatMap((event) => handlersIn(settings, event, vendor));
  let text = old;
  // From the end, so that the indexes of the others stay right.
  for (const { pathToRemove, isAsWritten } of handlers.toReversed()) {
    if (isAsWritten) text = withoutJsonValue(text, pathToRemove, original);
  }

  // Cursor's settings need a `version`, which `init` adds where there is none.
  const hasAddedVersion = vendor.dialect === "cursor" && !("version" in original);
  // Hooks that someone has added since need the version too.
  const hasSameHooks = isDeepStrictEqual(parseJsonc(text).hooks, original.hooks);
  return hasAddedVersion && hasSameHooks ? withoutJsonValue(text, ["version"]) : text;
}
