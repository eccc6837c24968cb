import { scratch, write } from "../../support/project.js";
import { succeed } from "./run.js";

const ENV = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_COMMITTER_NAME: "Test", GIT_COMMITTER_EMAIL: "test@example.org" };

export async function git(cwd, ...args) {
  return (await succeed(cwd, ["git", "-c", "protocol.file.allow=always", ...args], ENV)).trim();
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
