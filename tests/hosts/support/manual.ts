import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { inject } from "vitest";
import { GIT_ENV } from "../../integration/support/repository.js";
import { run } from "../../integration/support/run.js";

const USER = {
  ...GIT_ENV,
  GIT_AUTHOR_NAME: "Kim",
  GIT_AUTHOR_EMAIL: "kim@example.org",
  npm_config_prefer_offline: "true",
  npm_config_loglevel: "error",
};

/** The packed package, as a file for a project to hold. */
export function tarballFile() {
  return { [basename(inject("tarball"))]: readFileSync(inject("tarball")) };
}

/** Runs a line of the manual as its reader would. `stdout` is all that the terminal shows. */
export async function typed(project, line, env = {}) {
  const { status, stdout } = await run(project, ["sh", "-c", `(${line}) 2>&1`], { ...USER, ...env });
  // oxlint colours its output wherever `CI` is set, even with `NO_COLOR`.
  return { status, stdout: stripVTControlCharacters(stdout) };
}

/** The text of each of a page's code blocks in one language. */
export function blocksIn(page, language) {
  const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)];
  return blocks.filter((block) => block[1] === language).map((block) => block[2]);
}

/** The text under one of a page's second-level headings. */
export function sectionOf(page, heading) {
  return page.split(/^## /m).find((section) => section.startsWith(`${heading}\n`));
}
