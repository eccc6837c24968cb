import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isObject } from "../../collections.js";
import { readManifest } from "../../core/packages/package-json.js";
import { isSamePath, relativePath } from "../../project/files/paths.js";
import { gitPath } from "../../project/git/checkout.js";
import { ANY_FLAGS, folderEnteredBy, hookCommandFrom, shellWord, writtenCommandFor } from "./commands.js";
import { commandInJson, lefthookFormatOf, SHELL_SCRIPT, type HookFormat } from "./hook-files.js";
import { originalOf } from "./originals.js";
import { joinedPlans, type Plan } from "./plan.js";
import { findFile, readIfThere, type Project } from "./project.js";
import { leftToRemove, planEmptying } from "./removal.js";
import { asLiteral } from "../../texts.js";

/** A file that says what runs before a commit. */
interface Runner {
  readonly path: string;
  /** None where the file is a program. */
  readonly format?: HookFormat;
  /** A runner acts only once this command has put it into git's own hook, which then shows the sign. */
  readonly activation?: readonly [command: string, sign: string];
}

const WHAT_GATE_DOES =
  "This gate refuses new unfinished work that has no tag. It does not run the rules that keep tags true: your linter does.";
const EMPTY_SCRIPT = "#!/bin/sh\n";
const LEFTHOOK_FILES = ["yml", "yaml", "json", "jsonc", "toml"].flatMap((extension) =>
  ["", ".", ".config/"].map((start) => `${start}lefthook.${extension}`),
);

/** The project's hook runners, the one that counts first. Git's own hook is always the last. */
function runnersOf(project: Project, hook: string, gate: string): Runner[] {
  const dotted = (...names: string[]) => findFile(project, ...names.flatMap((name) => [name, `.${name}`]));
  const manifestWith = (key: string) =>
    project.folders.map((each) => join(each, "package.json")).find((path) => isObject(readManifest(path).json[key]));
  const husky = findFile(project, ".husky");
  const lefthook = findFile(project, ...LEFTHOOK_FILES);
  const simple = ["node_modules/.bin/simple-git-hooks", gate] as const;
  const all: (Omit<Runner, "path"> & { path?: string })[] = [
    {
      path: husky && join(husky, "pre-commit"),
      format: SHELL_SCRIPT,
      activation: ["husky, as your prepare script does", ".husky"],
    },
    {
      path: lefthook,
      format: lefthookFormatOf(lefthook ?? ""),
      activation: ["node_modules/.bin/lefthook install", "lefthook"],
    },
    { path: dotted(...["js", "cjs", "mjs"].map((ending) => `simple-git-hooks.${ending}`)) },
    { path: dotted("simple-git-hooks.json"), format: commandInJson(), activation: simple },
    { path: manifestWith("simple-git-hooks"), format: commandInJson("simple-git-hooks"), activation: simple },
    { path: manifestWith("husky"), format: commandInJson("husky", "hooks") },
    { path: hook, format: SHELL_SCRIPT },
  ];
  return all.flatMap(({ path, ...runner }) => (path === undefined ? [] : { path, ...runner }));
}

const GATE_FLAGS = " --fail-on untracked";
/** Shell syntax after which a line may be part of something larger, which would break without it. */
const OPENS_BLOCK = /^[^#\n]*(?:\b(?:then|do|case)\b|<<|(?:[{(\\|]|&&)[ \t]*\r?$)/m;

/** A project's gate: as it is written today, as any release wrote it, and as anyone may have put it. */
function gateOf(project: Project, top: string) {
  const command = hookCommandFrom(project.folder, project);
  // Every runner starts a hook at the top of the checkout. A branch may lack the project's folder.
  const way = relativePath(top, project.folder);
  const enter = `(cd ${shellWord(way)} && `;
  const guard = `(test ! -f ${shellWord(`${way}/package.json`)} || `;
  const textWith = (flags: string) =>
    way === "" ? `${command} report --staged${flags}` : `${guard}${enter}${command} report --staged${flags}))`;
  const patternWith = (flags: string) => {
    const bare = `${writtenCommandFor("stagean")} report --staged${flags}`;
    if (way === "") return String.raw`(?<!\(cd [^&]* && )${bare}`;
    const entered = String.raw`${asLiteral(enter)}${bare}\)`;
    return String.raw`(?:${asLiteral(guard)}${entered}\)|${entered})`;
  };
  const asWritten = new RegExp(
    String.raw`(?<=^|\n|; )${patternWith(GATE_FLAGS)}(?: \|\| exit 1(?:; |\r?\n|$)| && |\r?\n|$)`,
    "g",
  );
  const isOwn = (before: string) => isSamePath(resolve(top, folderEnteredBy(before) ?? "."), project.folder);
  return {
    text: textWith(GATE_FLAGS),
    upToDate: (old: string) =>
      old.replace(new RegExp(patternWith(`(${ANY_FLAGS})`), "g"), (_, flags?: string, ...others: unknown[]) =>
        textWith(flags ?? String(others[0])),
      ),
    without: (old: string) =>
      old.replace(asWritten, (found, offset: number) => (OPENS_BLOCK.test(old.slice(0, offset)) ? found : "")),
    isIn: (text: string) =>
      text
        .split("\n")
        .filter((line) => !line.trimStart().startsWith("#"))
        .some((line) =>
          line
            .split(/stagean report\b.*?--staged/)
            .slice(0, -1)
            .some(isOwn),
        ),
  };
}

/** Adds the gate to the project's hook runner or else to git's own hook, or brings an older command up to date. */
export function planPreCommit(project: Project): Plan {
  const { top } = project;
  if (top === undefined) return { byHand: ['There is no git repository here. Run "git init", then this again.'] };
  const gate = gateOf(project, top);
  const hook = join(gitPath(top, "hooks"), "pre-commit");
  const [{ path, format, activation } = { path: hook }] = runnersOf(project, hook, gate.text);
  const name = relativePath(".", path);
  const old = readIfThere(path);
  if (
    path === hook &&
    !activation &&
    old !== undefined &&
    process.platform !== "win32" &&
    (statSync(path).mode & 0o100) === 0
  ) {
    return {
      byHand: [
        `${name} is switched off, as it is not executable. Delete it or make it executable, then run this again.`,
      ],
    };
  }
  const text =
    old !== undefined && gate.isIn(old)
      ? (format?.map(old, gate.upToDate) ?? old)
      : format?.add(old ?? EMPTY_SCRIPT, gate.text);
  if (text === undefined) {
    const why = format === SHELL_SCRIPT ? "it is not a shell script" : "it cannot be edited safely";
    return { byHand: [`${name} was left as it is, because ${why}. Make your pre-commit hook run:`, `  ${gate.text}`] };
  }
  const [command, sign = ""] = activation ?? [];
  const isActive = `${relativePath(top, hook)}\n${readIfThere(hook)}`.includes(sign);
  const notes = [WHAT_GATE_DOES];
  if (!isActive) notes.push(`The hook starts to work once you run ${command}.`);
  return { writes: [{ path, text, isScript: old === undefined }], notes };
}

/** Takes the gate out of every runner's file, and out of git's own hook, where a runner may have copied it. */
export function planPreCommitRemoval(project: Project): Plan {
  const { top } = project;
  if (top === undefined) return {};
  const gate = gateOf(project, top);
  const runners = runnersOf(project, join(gitPath(top, "hooks"), "pre-commit"), gate.text);
  return joinedPlans(
    runners.flatMap(({ path, format }, index) => {
      const old = readIfThere(path) ?? "";
      if (!gate.isIn(old) || runners.findIndex((each) => each.path === path) < index) return [];
      const text = format?.map(old, gate.without, originalOf(path, project)) ?? old;
      return [
        text === EMPTY_SCRIPT ? planEmptying(path, text, project) : { writes: [{ path, text }] },
        gate.isIn(text) ? leftToRemove(path) : {},
      ];
    }),
  );
}
