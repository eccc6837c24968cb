import { statSync } from "node:fs";
import { join } from "node:path";
import { isMap, isSeq, parseDocument } from "yaml";
import { isObject } from "../../collections.js";
import { relativePath } from "../../project/files/paths.js";
import { gitPath } from "../../project/git/checkout.js";
import { readManifest, textAt } from "../../core/packages/package-json.js";
import { readJsonc } from "../../project/oxlint-config.js";
import { withJsonValue } from "./json.js";
import { commandFrom, findFile, readIfThere, shellWord, withLineEndsOf, type Plan, type Project } from "./project.js";

const HAS_GATE = /^[^#\n]*stagean report\b.*--staged/m;
const dotted = (...names: string[]) => names.flatMap((name) => [name, `.${name}`]);

/** Adds the gate to the project's hook runner, or else to git's own hook. */
export function planPreCommit(project: Project): Plan {
  const { top, folder } = project;
  if (top === undefined) return { byHand: ['There is no git repository here. Run "git init", then this again.'] };
  const own = `${commandFrom(folder, project)} report --staged --fail-on untracked`;
  // Every runner starts a hook at the top of the checkout.
  const gate = folder === top ? own : `(cd ${shellWord(relativePath(top, folder))} && ${own})`;
  const hook = join(gitPath(top, "hooks"), "pre-commit");
  /** A runner acts only once it has put itself into git's hook. */
  const activation = (sign: string, command: string) =>
    hook.includes(sign) || readIfThere(hook)?.includes(sign)
      ? []
      : [`The hook starts to work once you run ${command}.`];

  const husky = findFile(project, ".husky");
  if (husky !== undefined) {
    return {
      ...inScript(join(husky, "pre-commit"), gate, false),
      notes: activation(".husky", "husky, as your prepare script does"),
    };
  }
  const lefthook = findFile(project, ...dotted("lefthook.yml", "lefthook.yaml"), ".config/lefthook.yml");
  if (lefthook !== undefined) {
    return { ...inLefthook(lefthook, gate), notes: activation("lefthook", "node_modules/.bin/lefthook install") };
  }

  const simple = findFile(project, ...dotted("simple-git-hooks.json"));
  const manifestWith = (key: string) =>
    project.folders.map((each) => join(each, "package.json")).find((path) => isObject(readManifest(path).json[key]));
  const [path, ...keys] = simple === undefined ? [manifestWith("simple-git-hooks"), "simple-git-hooks"] : [simple];
  const other = findFile(
    project,
    ...dotted(...["js", "cjs", "mjs"].map((ending) => `simple-git-hooks.${ending}`), "lefthook.toml", "lefthook.json"),
  );
  if (other !== undefined) return byHand(other, gate, "its format cannot be edited safely");
  if (path !== undefined) {
    return { ...inJson(path, keys, gate), notes: activation("stagean report", "node_modules/.bin/simple-git-hooks") };
  }
  const oldHusky = manifestWith("husky");
  return oldHusky === undefined ? inScript(hook, gate, true) : inJson(oldHusky, ["husky", "hooks"], gate);
}

function hasGate(text: string, gate: string): boolean {
  return gate.startsWith("(") ? text.includes(gate) : HAS_GATE.test(text);
}

function byHand(path: string, gate: string, why: string): Plan {
  if (hasGate(readIfThere(path) ?? "", gate)) return {};
  return {
    byHand: [
      `${relativePath(".", path)} was left as it is, because ${why}. Make your pre-commit hook run:`,
      `  ${gate}`,
    ],
  };
}

/** The gate goes first. At the end it would not run after an `exit`, and would hide the failure of the line before. */
function inScript(path: string, gate: string, isRunByGit: boolean): Plan {
  const old = readIfThere(path);
  if (old !== undefined && /^#!(?!.*\b(?:ba|da|z|k)?sh\b)/.test(old)) {
    return byHand(path, gate, "it is not a shell script");
  }
  if (old !== undefined && isRunByGit && process.platform !== "win32" && (statSync(path).mode & 0o100) === 0) {
    return {
      byHand: [
        `${relativePath(".", path)} is switched off, as it is not executable. Delete it or make it executable, then run this again.`,
      ],
    };
  }
  if (hasGate(old ?? "", gate)) return {};
  const text = old ?? "#!/bin/sh\n";
  const [opening = ""] = /^(?:#!.*\r?\n?)?(?:\s*\. .*husky\.sh.*\r?\n?)?/.exec(text) ?? [];
  const line = withLineEndsOf(text, `${/[^\n]$/.test(opening) ? "\n" : ""}${gate} || exit 1\n`);
  return { writes: [{ path, text: opening + line + text.slice(opening.length), isScript: old === undefined }] };
}

function inJson(path: string, keys: readonly string[], gate: string): Plan {
  const old = textAt(readJsonc(path), ...keys, "pre-commit");
  if (hasGate(old ?? "", gate)) return {};
  // With `&&`, a `;` or `||` in the old command would hide the gate's failure.
  const command = old ? (/[;|\n]/.test(old) ? `${gate} || exit 1; ${old}` : `${gate} && ${old}`) : gate;
  return { writes: [{ path, text: withJsonValue(readIfThere(path) ?? "", [...keys, "pre-commit"], command) }] };
}

function inLefthook(path: string, gate: string): Plan {
  const old = readIfThere(path) ?? "";
  if (hasGate(old, gate)) return {};
  const config = parseDocument(old);
  const [hook, jobs, commands] = [[], ["jobs"], ["commands"]].map((keys) => config.getIn(["pre-commit", ...keys]));
  const isKnown = isMap(hook) ? !commands || (isMap(commands) && !commands.has("stagean")) : !config.has("pre-commit");
  if (config.errors.length > 0 || !isKnown) return byHand(path, gate, "its shape is not the usual one");
  if (!isMap(hook)) {
    const block = `pre-commit:\n  commands:\n    stagean:\n      run: ${JSON.stringify(gate)}\n`;
    return { writes: [{ path, text: old + withLineEndsOf(old, (/[^\n]$/.test(old) ? "\n" : "") + block) }] };
  }
  if (isSeq(jobs)) jobs.add({ name: "stagean", run: gate });
  else hook.set("commands", commands ?? config.createNode({}));
  if (!isSeq(jobs)) hook.setIn(["commands", "stagean"], { run: gate });
  const indent = /^ +(?=\w)/m.exec(old)?.[0].length ?? 2;
  return {
    writes: [
      { path, text: withLineEndsOf(old, config.toString({ lineWidth: 0, indent, flowCollectionPadding: false })) },
    ],
  };
}
