import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch, write } from "../../support/project.js";
import { bin, CLI, succeed } from "./run.js";

/** Lets git commit, whoever runs the tests. */
export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.org",
};

export async function git(cwd, ...args) {
  return (await succeed(cwd, ["git", "-c", "protocol.file.allow=always", ...args], GIT_ENV)).trim();
}

/** Writes files and commits everything. Gives the commit. */
export async function commit(cwd, files = {}, author = "Kim <kim@example.org>", date = "2026-03-01T10:00:00+01:00") {
  await git(write(cwd, files), "add", "-A");
  await git(cwd, "commit", "--allow-empty", "-m", "Test", "--author", author, "--date", date);
  return git(cwd, "rev-parse", "HEAD");
}

/** A repository with these files on `main`, and a branch of it checked out. */
export async function repository(files, folder = scratch()) {
  await git(folder, "init", "-b", "main");
  await commit(folder, files);
  await git(folder, "checkout", "-b", "work");
  return folder;
}

/** A repository with these files, in which the checkout's build stands in for the installed package. */
export async function linked(files, ignored = "") {
  const project = await repository({ "package.json": {}, ".gitignore": `node_modules\n${ignored}`, ...files });
  mkdirSync(join(project, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(project, "node_modules/eslint-plugin-stagean"));
  for (const name of ["typescript-eslint", ".bin/eslint"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name));
  }
  writeFileSync(bin(project, "stagean"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  return project;
}

export const PLAIN_CONFIG =
  'import stagean from "eslint-plugin-stagean";\nexport default [stagean.configs.recommended];\n';
