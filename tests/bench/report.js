import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { annotated, corpus, edited, linkedProject } from "../support/corpus.js";
import { ROOT } from "../support/project.js";
import { medians, probe, row } from "./measure.js";

const [STAGEAN, ESLINT, LEASOT] = ["dist/cli/main.js", "node_modules/eslint/bin/eslint.js", "node_modules/.bin/leasot"];
const RECOMMENDED = "stagean.configs.recommended";

function run(cwd, script, ...args) {
  const start = performance.now();
  const preload = new URL("probes/peak-memory.js", import.meta.url).href;
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", preload, join(ROOT, script), ...args],
    options,
  );
  if (status !== 0) throw new Error(`${script} ended with ${status}: ${stderr}`);
  return { time: performance.now() - start, peak: Number(/peak (\S+)/.exec(stderr)[1]), stdout };
}

function sparselyAnnotated() {
  return edited(corpus(), (text, index) =>
    index % 20 === 0 ? `${annotated(text)}\n/** @NoTests */\nexport const marked = 1;\n` : text,
  );
}

const copiesOf = (files, count) =>
  Array.from({ length: count }, (_, copy) => files.map(([path, text]) => [`copy${copy}/${path}`, text])).flat();

export function report() {
  const files = sparselyAnnotated();
  const [one, ten] = [files, copiesOf(files, 10)].map((each) => linkedProject(each, RECOMMENDED));
  const times = medians(() => {
    const [large, small] = [ten, one].map((each) => run(each, STAGEAN, "report", "--include-tests"));
    return { eslint: run(one, ESLINT, "--quiet").time, one: small.time, ten: large.time, peak: large.peak };
  });
  row("`stagean report`", times.one, times.eslint, "`eslint` with `recommended`", 0.25);
  row("`stagean report`, ten copies", times.ten, times.one, "one copy", 10);
  row("Its peak memory", times.peak, 1e9 / 2 ** 20, "1 GB", 1, "MiB");
}

/** Copies of rxjs's small files, each in a folder of its own with a test, and one in twenty with an adopted TODO. */
function smallFiles() {
  const small = corpus(["rxjs"]).filter(([, text]) => text.length < 4000);
  const sources = edited(copiesOf(small, 16), (text, index) =>
    index % 20 === 0 ? `${text}\n/** @DraftCode */\nexport function adopted() {\n  run(); // TODO: Round.\n}\n` : text,
  );
  return sources.flatMap(([path, text]) => {
    const folder = join(dirname(path), basename(path, ".ts"));
    return [
      [join(folder, "index.ts"), text],
      [join(folder, "__tests__/index.test.ts"), text],
    ];
  });
}

export function listing() {
  for (const [name, files] of Object.entries({ "the corpus": sparselyAnnotated(), "small files": smallFiles() })) {
    const project = linkedProject(files, RECOMMENDED);
    const times = medians(() => {
      const [ours, peer] = [
        run(project, STAGEAN, "report"),
        run(project, LEASOT, "-x", "**/*.ts", "--ignore", "node_modules/**"),
      ];
      if (![ours, peer].every(({ stdout }) => stdout.includes("TODO"))) {
        throw new Error(`No TODO was listed in ${name}.`);
      }
      return { ours: ours.time, config: probe("config-time", [], project), peer: peer.time };
    });
    row(
      `\`stagean report\` less its config, ${name} (${files.length})`,
      times.ours - times.config,
      times.peer,
      "leasot",
      2.5,
    );
  }
}

export function since() {
  const files = sparselyAnnotated();
  const project = linkedProject(files, RECOMMENDED);
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], { cwd: project });
  for (const args of [
    ["init", "-b", "main"],
    ["add", "-A"],
    ["commit", "-m", "Base"],
    ["checkout", "-qb", "work"],
  ]) {
    git(...args);
  }
  for (const [path] of files
    .filter(([each]) => !each.includes("test"))
    .filter((_, index) => index % 60 === 0)
    .slice(0, 10)) {
    appendFileSync(join(project, path), "\n/** @StubCode */\nexport function added() {}\n");
  }
  git("commit", "-am", "Branch");
  const times = medians(() => {
    const branch = run(project, STAGEAN, "report", "--since", "main");
    if (!branch.stdout.includes("10 added")) throw new Error("--since did not find the ten stubs.");
    return { branch: branch.time, plain: run(project, STAGEAN, "report").time };
  });
  row("`--since`, ten files changed", times.branch, times.plain, "the plain report", 1.3);

  git("reset", "--soft", "main");
  const hook = medians(() => {
    const staged = run(project, STAGEAN, "report", "--staged");
    if (!staged.stdout.includes("10 added")) throw new Error("--staged did not find the ten stubs.");
    return { staged: staged.time, plain: run(project, STAGEAN, "report").time };
  });
  row("`--staged`, ten files", hook.staged, hook.plain, "the plain report", 0.5);
}
