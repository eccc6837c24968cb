import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch, write } from "../support/project.js";
import { agentIn, FAKE, filesIn, fn, sessionIn } from "./support/agent.js";
import { commit, git, PLAIN_CONFIG } from "./support/repository.js";

const OURS = { "a.js": fn("ship", FAKE) };
const THEIRS = { "theirs.js": fn("theirs", "// TODO: round (a|b) [x]") };

async function worktreeOf(project, folder = join(project, ".claude/worktrees/w")) {
  await git(project, "worktree", "add", folder);
  return folder;
}

describe.concurrent("an agent answers for its work", () => {
  test.for(["claude", "cursor"])("as %s, in a new worktree beside the project", async (vendor) => {
    const config = PLAIN_CONFIG.replace("[", '[{ ignores: ["out"] }, ');
    const { project } = await agentIn(vendor, { "eslint.config.mjs": config });
    const worktree = await worktreeOf(project, join(scratch(), "w"));
    const { ask, stop } = sessionIn(vendor, worktree);
    await ask();
    write(worktree, { ...OURS, "out/b.js": fn("b", FAKE) });
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
    expect((await stop()).toUser).toContain(`checked with the ESLint config and packages of ${project}.`);
  });

  test("in a worktree whose config nothing can load", async () => {
    const { project } = await agentIn("claude");
    const worktree = await worktreeOf(project, join(scratch(), "w"));
    const { stop } = sessionIn("claude", write(worktree, { ...OURS, "eslint.config.mjs": PLAIN_CONFIG }));
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
    expect((await stop()).toUser).toContain("checked with no ESLint config");
  });

  test("in a worktree inside the project that it was started in", async () => {
    const { project } = await agentIn("claude", { "eslint.config.mjs": PLAIN_CONFIG });
    const worktree = await worktreeOf(project);
    const { ask, stop } = sessionIn("claude", worktree);
    await ask();
    await commit(worktree, OURS);
    write(project, THEIRS);
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("in a worktree that it entered, and in the checkout that it left", async () => {
    const { project, at, ask, stop } = await agentIn("claude");
    const worktree = await worktreeOf(project);
    await commit(worktree, THEIRS);
    write(worktree, { "dirty.js": fn("dirty", FAKE) });
    await ask();
    write(project, { "b.js": fn("b", FAKE) });
    await git(write(worktree, OURS), "add", "a.js");
    await git(worktree, "commit", "-m", "Ours", "--author", "Kim <kim@example.org>");
    at.cwd = worktree;
    expect((await stop()).toAgent.match(/(?<=^- )\S+/gm)).toEqual([`${project}/b.js:2`, "a.js:2"]);
  });

  test.for(["--ff", "--no-ff", "--squash"])("on a branch of its own that it merged with %s", async (flag) => {
    const { project, ask, stop } = await agentIn("claude");
    await git(project, "config", "user.name", "Kim");
    await git(project, "config", "user.email", "kim@example.org");
    await ask();
    const worktree = await worktreeOf(project);
    await commit(worktree, OURS);
    await git(project, "merge", flag, "w");
    await git(project, "worktree", "remove", worktree);
    await git(project, "branch", "-D", "w");
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("that it merged from an older worktree, in which no other agent is at work", async () => {
    const { project, ask, stop } = await agentIn("claude");
    const worktree = await worktreeOf(project);
    const earlier = sessionIn("claude", worktree, "earlier");
    await earlier.ask();
    await earlier.stop();
    await ask();
    await commit(worktree, OURS);
    await git(project, "merge", "w");
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("that it has pushed", async () => {
    const { project, ask, stop } = await agentIn("claude");
    await ask();
    await git(project, "update-ref", "refs/remotes/origin/work", await commit(project, OURS));
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("but not once its worktree is gone", async () => {
    const { project, at, ask, stop } = await agentIn("claude");
    at.cwd = await worktreeOf(project);
    await ask();
    rmSync(write(at.cwd, OURS), { recursive: true });
    at.cwd = project;
    expect(await stop()).toEqual({});
  });
});

describe.concurrent("an agent does not answer for", () => {
  async function agentBesideBranch() {
    const agent = await agentIn("claude");
    const { project } = agent;
    await git(project, "config", "user.name", "Kim");
    await git(project, "config", "user.email", "kim@example.org");
    await git(project, "checkout", "-b", "theirs");
    await commit(project, THEIRS);
    await commit(project, { "later.js": fn("later", "// TODO: later") });
    await git(project, "checkout", "work");
    await commit(project, { "apart.js": "" });
    return agent;
  }

  test.for([
    "merge theirs",
    "merge --no-commit theirs",
    "merge --squash theirs",
    "cherry-pick theirs~1",
    "cherry-pick -n theirs~1 theirs",
    "checkout theirs",
    "rebase work theirs",
  ])("what git %s brings", async (command) => {
    const { project, ask, stop } = await agentBesideBranch();
    await ask();
    await git(project, ...command.split(" "));
    write(project, OURS);
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("an older stash", async () => {
    const { project, ask, stop } = await agentBesideBranch();
    await git(
      write(project, { "new.js": fn("a", "// TODO: new"), "apart.js": fn("b", "// TODO: apart") }),
      "stash",
      "-u",
    );
    await git(write(project, { "src/keep.js": "go();" }), "stash");
    await ask();
    await git(project, "stash", "pop", "stash@{1}");
    write(project, OURS);
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("a pull of new commits, after the reflog has lost entries", async () => {
    const { project, ask, stop } = await agentBesideBranch();
    const clone = scratch();
    await git(clone, "clone", project, ".");
    await ask();
    await commit(clone, { "pulled.js": fn("pulled", FAKE) });
    await git(project, "reflog", "expire", "--expire=now", "--all");
    await git(project, "pull", "--ff-only", clone, "work");
    await commit(project, OURS);
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("what its user commits in the main checkout meanwhile", async () => {
    const { project } = await agentIn("claude");
    const worktree = await worktreeOf(project);
    const { ask, stop } = sessionIn("claude", worktree);
    await ask();
    await commit(project, THEIRS);
    await git(worktree, "merge", "work");
    write(worktree, OURS);
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });

  test("another agent's worktree, even once it has merged that", async () => {
    const { project, ask, stop } = await agentBesideBranch();
    await ask();
    const worktree = await worktreeOf(project);
    await sessionIn("claude", worktree, "other").ask();
    await commit(worktree, { "other.js": fn("other", FAKE) });
    write(worktree, { "dirty.js": fn("dirty", FAKE) });
    await git(project, "merge", "w");
    write(project, OURS);
    expect(filesIn((await stop()).toAgent)).toEqual(["a.js"]);
  });
});
