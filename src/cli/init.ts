import { existsSync, lstatSync, realpathSync } from "node:fs";
import { faultOf, UsageError } from "../project/files/errors.js";
import { isWithin, realPath, relativePath } from "../project/files/paths.js";
import { harmless } from "../project/files/printable.js";
import { print } from "../project/files/write.js";
import { commonFolderOf, remoteOf } from "../project/git/checkout.js";
import { manifest, manualPath } from "../own-package.js";
import { VENDORS } from "./agents/vendors.js";
import { planAgent, planAgentRemoval } from "./setup/agents.js";
import type { Preset } from "./setup/config-edit.js";
import { planEslint, planEslintRemoval } from "./setup/eslint.js";
import { formatted } from "./setup/formatting.js";
import { planGithub, planGithubRemoval } from "./setup/github.js";
import { planOxlint, planOxlintRemoval } from "./setup/oxlint.js";
import { planPreCommit, planPreCommitRemoval } from "./setup/pre-commit.js";
import { findFile, findProject, installedCommand, readIfThere, type Plan, type Project } from "./setup/project.js";
import { filesThatNeedPackage } from "./setup/removal.js";
import { save } from "./changes.js";
import { defineCommand } from "./command.js";

interface Target {
  readonly add: (project: Project, preset: Preset) => Plan | Promise<Plan>;
  readonly remove: (project: Project) => Plan | Promise<Plan>;
  /** Whether the project shows that it has a use for it. */
  readonly fits?: (project: Project) => unknown;
}

const TARGETS = new Map<string, Target>([
  ["oxlint", { add: planOxlint, remove: planOxlintRemoval }],
  ["eslint", { add: planEslint, remove: planEslintRemoval }],
  ["pre-commit", { add: planPreCommit, remove: planPreCommitRemoval, fits: ({ top }) => top }],
  [
    "github",
    {
      add: planGithub,
      remove: planGithubRemoval,
      fits: (project) => findFile(project, ".github") ?? (project.top && remoteOf(project.top)?.includes("github")),
    },
  ],
  ...Object.entries(VENDORS).map(([name, vendor]): [string, Target] => [
    name,
    {
      add: (project) => planAgent(name, vendor, project),
      remove: (project) => planAgentRemoval(name, vendor, project),
      fits: (project) => findFile(project, `.${name}`, ...vendor.signs),
    },
  ]),
]);

const AGENT_HELP = Object.entries(VENDORS).map(
  ([name, { title }]) => `  ${name.padEnd(12)}send ${title} back to work when it leaves such work behind`,
);

export default defineCommand({
  help: `Usage: stagean init [targets] [flags]

Sets up your project. It asks nothing, keeps what you wrote, and is safe to run again.

Targets:
  eslint      add the plugin to your ESLint config, or write one (the default);
              a project that lints only with oxlint gets the next target instead
  oxlint      add the plugin and its rules to .oxlintrc.json
  pre-commit  refuse a commit that adds unfinished work without marking it
  github      do the same for each pull request, with GitHub Actions
${AGENT_HELP.join("\n")}

Flags:
  --strict    use the strict config, which also reports unmarked work
  --remove    take out what init added; with no target, all of it
  --dry-run   show the changes, and write nothing
`,
  flags: { strict: "boolean", remove: "boolean", "dry-run": "boolean" },
  async run({ strict, remove: isRemoval, "dry-run": isDry = false }, given) {
    const defaults = isRemoval ? [...TARGETS.keys()] : ["eslint"];
    const names = given.length > 0 ? [...new Set(given)] : defaults;
    const wrong = names.find((name) => !TARGETS.has(name));
    if (wrong !== undefined) throw new UsageError(`${wrong} is not a target. Use ${[...TARGETS.keys()].join(", ")}.`);
    if (strict && isRemoval) throw new UsageError("--strict does not go with --remove, which takes out either config.");
    if (strict && !names.some((name) => name.endsWith("lint"))) {
      throw new UsageError("--strict is for the target eslint or oxlint. Add one of those.");
    }
    const project = findProject();

    let isComplete = true;
    // The targets eslint and oxlint can come to the same thing.
    const done = new Set<string>();
    const said = new Set<string>();
    for (const name of names) {
      const target = TARGETS.get(name);
      try {
        const plan = await (isRemoval
          ? target?.remove(project)
          : target?.add(project, strict ? "strict" : "recommended"));
        const { writes = [], notes = [], byHand = [] } = plan ?? {};
        const changes = writes.filter(({ path, text }) => text !== readIfThere(path) && !(isDry && done.has(path)));
        for (const change of changes) {
          carryOut(name, change, project, isDry);
          done.add(change.path);
        }
        if (changes.length + byHand.length === 0 && !(isRemoval && given.length === 0)) {
          say(`${name}: ${isRemoval ? "nothing to remove" : "already set up"}`);
        }
        for (const line of [...byHand, ...notes].filter((each) => !(isRemoval && said.has(each)))) {
          say(line.startsWith(" ") ? line : `${name}: ${line}`);
          said.add(line);
        }
        isComplete &&= byHand.length === 0;
      } catch (error) {
        say(`${name}: not ${isRemoval ? "removed" : "set up"}: ${faultOf(error)}`);
        isComplete = false;
      }
    }
    for (const line of isRemoval ? [] : await remarksAfter(project, given.length === 0)) say(line);
    if (isRemoval && given.length === 0 && isComplete && !isDry) {
      const needing = await filesThatNeedPackage(project);
      if (needing.length > 0) {
        say(`These files still need ${manifest.name}. Edit them, or run "stagean init --remove" in their package:`);
        for (const path of needing) say(`  ${relativePath(".", path)}`);
        return 1;
      }
      say(`${done.size > 0 ? "" : "There is nothing to remove. "}You can now uninstall ${manifest.name}.`);
    }
    return isComplete ? 0 : 1;
  },
});

function say(line: string): void {
  print(`${harmless(line)}\n`);
}

function carryOut(name: string, change: NonNullable<Plan["writes"]>[number], project: Project, isDry: boolean): void {
  const { path } = change;
  const old = readIfThere(path);
  checkInside(path, project);
  const { text, command } = change.text === undefined ? {} : formatted(path, old, change.text, project);
  const { verb, past } = verbsFor(old, text);
  if (isDry) say(`${name}: would ${verb} ${relativePath(".", path)}`);
  save({ ...change, text }, old, isDry);
  if (!isDry) say(`${name}: ${past} ${relativePath(".", path)}`);
  if (command) say(`${name}: To give it your project's layout, run: npx ${command}`);
}

function verbsFor(old: string | undefined, text: string | undefined): { verb: string; past: string } {
  if (text === undefined) return { verb: "delete", past: "deleted" };
  if (old === undefined) return { verb: "write", past: "wrote" };
  return { verb: "change", past: "changed" };
}

async function remarksAfter(project: Project, offersMore: boolean): Promise<string[]> {
  const others: string[] = [];
  for (const [name, { fits, add }] of offersMore ? TARGETS : []) {
    try {
      const { writes = [] } = fits?.(project) ? await add(project, "recommended") : {};
      if (writes.some(({ path, text }) => text !== readIfThere(path))) others.push(name);
    } catch {
      // Running that target will say what is wrong.
    }
  }
  return [
    installedCommand(project)
      ? []
      : `${manifest.name} is not installed in this project. None of this works until it is.`,
    others.length > 0 ? `To refuse new unfinished work as well, run: stagean init ${others.join(" ")}` : [],
  ].flat();
}

/** A link or `core.hooksPath` can lead out of the project, to a file that other projects share. */
function checkInside(path: string, { top, folder }: Project): void {
  if (!existsSync(path) && lstatSync(path, { throwIfNoEntry: false })) {
    throw new Error(`${relativePath(".", path)} is a broken link.`);
  }
  const real = existsSync(path) ? realpathSync(path) : realPath(path);
  const homes = top === undefined ? [folder] : [top, commonFolderOf(top)];
  if (!homes.some((home) => isWithin(realPath(home), real))) {
    throw new Error(
      `${real} is outside the project, and was left as it is. To set it up by hand, see ${manualPath("ci.md")} and agents.md beside it.`,
    );
  }
}
