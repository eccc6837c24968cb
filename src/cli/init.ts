import { existsSync, lstatSync, realpathSync } from "node:fs";
import { causeOf, UsageError } from "../project/files/errors.js";
import { isWithin, realPath, relativePath } from "../project/files/paths.js";
import { harmless } from "../project/files/printable.js";
import { print } from "../project/files/write.js";
import { commonFolderOf, remoteOf } from "../project/git/checkout.js";
import { manifest, manualPath } from "../own-package.js";
import { planAgent } from "./setup/agents.js";
import { planEslint } from "./setup/eslint.js";
import { planGithub } from "./setup/github.js";
import { planPreCommit } from "./setup/pre-commit.js";
import { findFile, findProject, installedCommand, readIfThere, type Plan, type Project } from "./setup/project.js";
import { save } from "./changes.js";
import { defineCommand } from "./command.js";

interface Target {
  readonly plan: (project: Project, isStrict: boolean) => Plan | Promise<Plan>;
  /** Whether the project shows that it has a use for it. */
  readonly fits?: (project: Project) => unknown;
}

const TARGETS = new Map<string, Target>(
  Object.entries({
    eslint: { plan: (project, isStrict) => planEslint(project, isStrict ? "strict" : "recommended") },
    "pre-commit": { plan: planPreCommit, fits: ({ top }) => top },
    github: {
      plan: planGithub,
      fits: (project) => findFile(project, ".github") ?? (project.top && remoteOf(project.top)?.includes("github")),
    },
    claude: {
      plan: (project) => planAgent("claude", project),
      fits: (project) => findFile(project, ".claude", "CLAUDE.md"),
    },
    cursor: {
      plan: (project) => planAgent("cursor", project),
      fits: (project) => findFile(project, ".cursor", ".cursorrules"),
    },
  } satisfies Record<string, Target>),
);

export default defineCommand({
  help: `Usage: stagean init [targets] [flags]

Sets up your project. It asks nothing, keeps what you wrote, and is safe to run again.

Targets:
  eslint      add the plugin to your ESLint config, or write one (the default)
  pre-commit  refuse a commit that adds unfinished work without marking it
  github      do the same for each pull request, with GitHub Actions
  claude      send Claude Code back to work when it leaves such work behind
  cursor      do the same for Cursor

Flags:
  --strict    use the strict ESLint config, which also reports unmarked work
  --dry-run   show the changes, and write nothing
`,
  flags: { strict: "boolean", "dry-run": "boolean" },
  async run({ strict = false, "dry-run": isDry = false }, given) {
    const names = given.length > 0 ? [...new Set(given)] : ["eslint"];
    const wrong = names.find((name) => !TARGETS.has(name));
    if (wrong !== undefined) throw new UsageError(`${wrong} is not a target. Use ${[...TARGETS.keys()].join(", ")}.`);
    if (strict && !names.includes("eslint")) throw new UsageError("--strict is for the target eslint. Add that.");
    const project = findProject();
    const say = (line: string) => print(`${harmless(line)}\n`);

    let isComplete = true;
    for (const name of names) {
      try {
        const { writes = [], notes = [], byHand = [] } = (await TARGETS.get(name)?.plan(project, strict)) ?? {};
        const changes = writes
          .map((file) => ({ file, old: readIfThere(file.path) }))
          .filter(({ file, old }) => file.text !== old);
        for (const { file, old } of changes) {
          checkInside(file.path, project);
          const verbs = old === undefined ? ["wrote", "would write"] : ["changed", "would change"];
          if (isDry) say(`${name}: ${verbs[1]} ${relativePath(".", file.path)}`);
          save(file, old, isDry);
          if (!isDry) say(`${name}: ${verbs[0]} ${relativePath(".", file.path)}`);
        }
        if (changes.length + byHand.length === 0) say(`${name}: already set up`);
        for (const line of [...byHand, ...notes]) say(line.startsWith(" ") ? line : `${name}: ${line}`);
        isComplete &&= byHand.length === 0;
      } catch (error) {
        say(`${name}: not set up: ${causeOf(error)}`);
        isComplete = false;
      }
    }
    if (installedCommand(project) === undefined) {
      say(`${manifest.name} is not installed in this project. None of this works until it is.`);
    }
    const others = given.length > 0 ? [] : [...TARGETS].flatMap(([name, { fits }]) => (fits?.(project) ? name : []));
    if (others.length > 0) say(`To refuse new unfinished work as well, run: stagean init ${others.join(" ")}`);
    return isComplete ? 0 : 1;
  },
});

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
