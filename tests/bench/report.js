import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { hookCommandFrom } from "../../dist/cli/setup/commands.js";
import { annotated, corpus, edited, linkedProject } from "../support/corpus.js";
import { ROOT, scratch, write } from "../support/project.js";
import { probe, row, samples, steadyRow } from "./measure.js";

const [STAGEAN, ESLINT, LEASOT] = ["dist/cli/main.js", "node_modules/eslint/bin/eslint.js", "node_modules/.bin/leasot"];
const RECOMMENDED = "stagean.configs.recommended";

function run(cwd, script, ...args) {
  const start = performance.now();
  const preload = new URL("probes/peak-memory.js", import.meta.url).href;
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", preload, resolve(ROOT, script), ...args],
    options,
  );
  if (status !== 0) throw new Error(`${script} ended with ${status}: ${stderr}`);
  return { time: performance.now() - start, peak: Number(/peak (\S+)/.exec(stderr)[1]), stdout };
}

const gitIn =
  (cwd) =>
  (...args) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", ...args], {
      cwd,
      stdio: "ignore",
    });

/** Makes a folder a repository with one commit on `main`, and gives the way to run git in it. */
function committed(project) {
  const git = gitIn(project);
  git("init", "-b", "main");
  git("add", "-A");
  git("commit", "-m", "Base");
  return git;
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
  committed(ten);
  for (const [path] of files.slice(0, 2)) appendFileSync(join(ten, "copy0", path), "// One more line.\n");
  const times = samples(() => {
    const [large, small] = [ten, one].map((each) => run(each, STAGEAN, "report", "--include-tests"));
    const gate = run(ten, STAGEAN, "report", "--include-tests", "--since", "main", "--fail-on", "untracked").time;
    return { eslint: run(one, ESLINT, "--quiet").time, one: small.time, ten: large.time, peak: large.peak, gate };
  });
  row("A `--since` gate, ten copies with two files changed", times.gate, times.ten, "the plain report", 0.2);
  row("`stagean report`", times.one, times.eslint, "`eslint` with `recommended`", 0.25);
  row("`stagean report`, ten copies", times.ten, times.one, "one copy", 10);
  row(
    "Its peak memory",
    times.peak,
    times.peak.map(() => 1e9 / 2 ** 20),
    "1 GB",
    1,
    "MiB",
  );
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
  // The corpus has its TODOs in very large files, which the report parses whole and leasot does not.
  for (const [name, files, limit] of [
    ["the corpus", sparselyAnnotated(), undefined],
    ["small files", smallFiles(), 2],
  ]) {
    const project = linkedProject(files, RECOMMENDED);
    const measure = () => {
      const [ours, peer] = [
        run(project, STAGEAN, "report"),
        run(project, LEASOT, "-x", "**/*.ts", "--ignore", "node_modules/**"),
      ];
      if (![ours, peer].every(({ stdout }) => stdout.includes("TODO"))) {
        throw new Error(`No TODO was listed in ${name}.`);
      }
      return { ours: ours.time - probe("config-time", [], project), peer: peer.time };
    };
    steadyRow(`\`stagean report\` less its config, ${name} (${files.length})`, measure, "leasot", limit);
  }
}

export function react() {
  // Only this section needs these, so they are not among the project's own dependencies.
  const tools = scratch({ "package.json": {} });
  const sources = ["ra-ui-materialui@5.15.7", "react-native-paper@5.14.5"];
  execFileSync("npm", ["install", "--legacy-peer-deps", "--ignore-scripts", "slop-scan@0.3.0", ...sources], {
    cwd: tools,
  });
  const paths = sources.flatMap((each) => {
    const folder = join(each.split("@")[0], "src");
    const all = readdirSync(join(tools, "node_modules", folder), { recursive: true });
    return all.filter((path) => /(?<!spec|stories)\.tsx?$/.test(path)).map((path) => join(folder, path));
  });
  const project = scratch(
    Object.fromEntries(paths.map((path) => [path, readFileSync(join(tools, "node_modules", path), "utf8")])),
  );
  const measure = () => {
    const ours = run(project, STAGEAN, "report", "--no-config");
    if (!ours.stdout.includes("TODO")) throw new Error("No TODO was listed in the React code.");
    return {
      ours: ours.time,
      peer: run(project, join(tools, "node_modules/slop-scan/bin/slop-scan.js"), "scan", ".").time,
    };
  };
  steadyRow(`\`stagean report\`, ${paths.length} files of React`, measure, "slop-scan", 0.5);
}

export function since() {
  const files = sparselyAnnotated();
  const project = linkedProject(files, RECOMMENDED);
  const git = committed(project);
  git("checkout", "-b", "work");
  for (const [path] of files
    .filter(([each]) => !each.includes("test"))
    .filter((_, index) => index % 60 === 0)
    .slice(0, 10)) {
    appendFileSync(join(project, path), "\n/** @StubCode */\nexport function added() {}\n");
  }
  git("commit", "-am", "Branch");
  const times = samples(() => {
    const branch = run(project, STAGEAN, "report", "--since", "main");
    if (!branch.stdout.includes("10 added")) throw new Error("--since did not find the ten stubs.");
    return { branch: branch.time, plain: run(project, STAGEAN, "report").time };
  });
  row("`--since`, ten files changed", times.branch, times.plain, "the plain report", 1.3);

  git("reset", "--soft", "main");
  const hook = samples(() => {
    const staged = run(project, STAGEAN, "report", "--staged");
    if (!staged.stdout.includes("10 added")) throw new Error("--staged did not find the ten stubs.");
    return { staged: staged.time, plain: run(project, STAGEAN, "report").time };
  });
  row("`--staged`, ten files", hook.staged, hook.plain, "the plain report", 0.5);
}

function timed(cwd, args, input) {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, args, { cwd, input, encoding: "utf8" });
  return { time: performance.now() - start, stdout };
}

/** Runs the hook through the script that `init` registers, with this checkout as the installed package. */
function fired(cwd, event) {
  const [, launcher] = hookCommandFrom(cwd, { folder: cwd, folders: [] }).split('"');
  const script = launcher.replace("'eslint-plugin-stagean/package.json'", JSON.stringify(join(ROOT, "package.json")));
  const input = JSON.stringify({ session_id: "a", cwd, hook_event_name: event, stop_hook_active: true });
  return timed(cwd, ["-e", script, "stagean", "hook"], input);
}

export function hook() {
  const files = sparselyAnnotated();
  const project = linkedProject(files, RECOMMENDED);
  committed(project);
  const fire = (event) => fired(project, event);
  const idle = () => {
    fire("UserPromptSubmit");
    return { ours: fire("Stop").time, peer: timed(project, ["-e", ""]).time };
  };
  steadyRow("`stagean hook`, nothing changed", idle, "starting Node", 3, 21);

  const ten = files
    .filter(([path]) => !path.includes("test"))
    .filter((_, index) => index % 60 === 0)
    .slice(0, 10);
  let round = 0;
  const busy = samples(() => {
    fire("UserPromptSubmit");
    round += 1;
    for (const [path] of ten) {
      appendFileSync(join(project, path), `\nexport function added${round}() {} // TODO: round\n`);
    }
    const { time, stdout } = fire("Stop");
    if (!stdout.includes("and 2 more")) throw new Error("The hook did not find the ten TODOs.");
    // The second stop ends the turn.
    fired(project, "Stop");
    return { ours: time, plain: run(project, STAGEAN, "report").time };
  });
  row("`stagean hook`, ten files changed", busy.ours, busy.plain, "the plain report", 0.5);
}

export function gate() {
  const project = linkedProject(corpus(["rxjs"]), `...tseslint.configs.recommended, ${RECOMMENDED}`);
  const git = committed(project);
  const file = "rxjs/internal/operators/take.ts";
  appendFileSync(join(project, file), "// One more line.\n");
  git("add", "-A");
  const measure = () => ({
    ours: run(project, STAGEAN, "report", "--staged", "--fail-on", "untracked").time,
    peer: run(project, ESLINT, file).time,
  });
  steadyRow("A passing `--staged` gate, one file", measure, "`eslint` on that file", 1.1);
}

const numbered = (n, piece) => Array.from({ length: n }, (_, index) => piece(index));
const wordFor = (number) => String(number).replace(/\d/g, (digit) => "bcdfghjklm"[digit]);
const alike = (index) => `${numbered(20, (line) => `use(${line});\n`).join("")}own(${index}); // TODO: round\n`;
const similarFiles = (n) => Object.fromEntries(numbered(n, (index) => [`src/a${index}.js`, alike(index)]));
const todos = (n, words) => ({
  "a.js": `function a() {\n${numbered(n, (index) => `  go(); // TODO: ${words(wordFor(index))}\n`).join("")}}\n`,
});

/** Each change's smaller size, and how to make it. That gives the project, and the flags that judge it. */
const CHANGES = {
  "staged files, each named": [
    300,
    (n) => {
      const project = scratch({ "a.js": "" });
      const git = committed(project);
      write(project, similarFiles(n));
      git("add", "-A");
      return [project, "--staged", ...Object.keys(similarFiles(n))];
    },
  ],
  "similar files moved and not staged": [
    500,
    (n) => {
      const project = scratch(similarFiles(n));
      committed(project);
      renameSync(join(project, "src"), join(project, "lib"));
      return [project, "--since", "main"];
    },
  ],
  "reworded TODOs of one function": [
    300,
    (n) => {
      const project = scratch(todos(n, (word) => `round the x${word} y${word}`));
      committed(project);
      return [
        write(
          project,
          todos(n, (word) => `round each z${word} w${word}`),
        ),
        "--since",
        "main",
      ];
    },
  ],
};

export function history() {
  for (const [name, [size, make]] of Object.entries(CHANGES)) {
    const [large, small] = [10 * size, size].map(make);
    const timeOf = ([project, ...flags]) => run(project, STAGEAN, "report", ...flags).time;
    const times = samples(() => ({ large: timeOf(large), small: timeOf(small) }));
    row(`Ten times the change: ${name}`, times.large, times.small, "the smaller change", 15);
  }
}
