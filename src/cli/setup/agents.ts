import { existsSync } from "node:fs";
import { join } from "node:path";
import { EVENTS } from "../agents/events.js";
import { isObject } from "../../collections.js";
import { causeOf, Failure } from "../../project/files/errors.js";
import { relativePath } from "../../project/files/paths.js";
import { readJsonc } from "../../project/oxlint-config.js";
import { withJsonValue } from "./json.js";
import { commandFrom, readIfThere, type Plan, type Project } from "./project.js";

const VENDORS = {
  claude: {
    file: "settings.json",
    // Claude Code runs a hook in whichever folder the agent has gone to, and Cursor in the project's.
    here: '"$CLAUDE_PROJECT_DIR"',
    required: {},
    entryFor: (command: string) => ({ hooks: [{ type: "command", command }] }),
  },
  cursor: {
    file: "hooks.json",
    here: undefined,
    required: { version: 1 },
    entryFor: (command: string) => ({ command }),
  },
};

/** Registers `stagean hook` with a coding agent, beside the hooks that it has. */
export function planAgent(vendor: keyof typeof VENDORS, project: Project): Plan {
  const { file, here, required, entryFor } = VENDORS[vendor];
  const folder = project.folders.find((each) => existsSync(join(each, `.${vendor}`))) ?? project.folder;
  const path = join(folder, `.${vendor}`, file);
  const entry = entryFor(`${commandFrom(folder, project, here)} hook`);
  const events = Object.values(EVENTS[vendor]);
  try {
    const old = readIfThere(path)?.trim() ? readIfThere(path) : undefined;
    const json = old === undefined ? {} : readJsonc(path);
    const { hooks = {} } = json;
    let text = old ?? "{}\n";
    for (const [key, value] of Object.entries(required)) if (!(key in json)) text = withJsonValue(text, [key], value);
    for (const event of events) {
      const known = isObject(hooks) ? (hooks[event] ?? []) : undefined;
      if (!Array.isArray(known)) throw new Failure(`hooks.${event} is not a list`);
      if (!/stagean\S* hook\b/.test(JSON.stringify(known))) text = withJsonValue(text, ["hooks", event, -1], entry);
    }
    return {
      writes: [{ path, text }],
      notes: project.top === undefined ? ['The hook needs git. Run "git init".'] : [],
    };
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
