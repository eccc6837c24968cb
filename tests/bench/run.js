// Usage: npm run bench [-- section...]. RUNS sets how many runs each median is taken from.
import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { annotated, corpus, edited, linkedProject } from "../support/corpus.js";
import { scratch } from "../support/project.js";
import { growth } from "./growth.js";
import { probe, row, RUNS, samples } from "./measure.js";
import { gate, history, hook, listing, react, report, since } from "./report.js";
import { withTests } from "./with-tests.js";

const ruleTimes = (folder) => probe("rule-times", [], folder);

function rules() {
  for (const [name, limit] of Object.entries({ recommended: 1, strict: undefined })) {
    const project = linkedProject(corpus(), `stagean.configs.${name}, { rules: { "no-warning-comments": "warn" } }`);
    const times = samples(() => ruleTimes(project), 2 * RUNS + 1);
    const what = `\`${name}\`, unannotated`;
    row(what, times.stagean, times["no-warning-comments"], "`no-warning-comments`", limit);
    if (name === "strict") row(what, times.stagean, times.parse, "ESLint's parsing", 0.05);
  }
}

/** A project that runs `recommended` and some rules of other plugins. */
function projectWithPeers(files, peers) {
  const blocks = peers.map((rule) => {
    const [name] = rule.split("/");
    return `{ plugins: { ${name}: (await import("eslint-plugin-${name}")).default }, rules: { "${rule}": "warn" } }`;
  });
  // The tags are declared, so that jsdoc's time is not spent on reporting them.
  const declared = '{ rules: { "jsdoc/check-tag-names": ["warn", { definedTags: stagean.tagNames }] } }';
  return linkedProject(files, `stagean.configs.recommended, ${blocks}, ${declared}`);
}

function annotations() {
  const peers = {
    "jsdoc/check-tag-names": 0.25,
    "unicorn/expiring-todo-comments": undefined,
    "tsdoc/syntax": undefined,
  };
  const marked = projectWithPeers(
    edited(corpus(), (text) => annotated(text)),
    Object.keys(peers),
  );
  const onMarked = samples(() => ruleTimes(marked));
  for (const [rule, limit] of Object.entries(peers)) {
    row("`recommended`, annotated", onMarked.stagean, onMarked[rule], `\`${rule}\``, limit);
  }
}

function tests() {
  const peer = "jsdoc/check-tag-names";
  const project = projectWithPeers(withTests(corpus()), [peer]);
  const times = samples(() => ruleTimes(project));
  if (times.falseNoTests.includes(0)) throw new Error("accurate-tests-stage found no test.");
  row("`recommended`, annotated and tested", times.stagean, times[peer], `\`${peer}\``, 0.5);
}

function typedProject(files, rule, { types = [], settings = {} } = {}) {
  const tsconfig = { compilerOptions: { strict: true, target: "es2022", module: "preserve", types } };
  return linkedProject(
    [...files, ["tsconfig.json", tsconfig]],
    `{ files: ["**/*.ts"], plugins: { stagean, ts: tseslint.plugin }, rules: { "${rule}": "error" },
       settings: ${JSON.stringify(settings)}, languageOptions: { parserOptions: { projectService: true } } }`,
  );
}

/** Effect's own modules of scheduling and streams, made to import the installed package as an application would. */
function releaseTags() {
  const imports = (text) => text.replace(/from "\.\.\/(?:\.\.\/)?(\w+)\.js"/g, 'from "effect/$1"');
  const files = [
    ...edited(
      corpus(["effect"]).filter(([path]) => /internal\/(?:schedule|stream|channel)\//.test(path)),
      imports,
    ),
    ...corpus(["rxjs"]),
    ["main.ts", 'import { Micro } from "effect";\nimport { register } from "node:module";\nMicro.succeed(register);\n'],
  ];
  const setup = { types: ["node"], settings: { stagean: { releaseTags: true } } };
  const ours = typedProject(files, "stagean/no-unfinished-use", setup);
  const peer = typedProject(files, "ts/no-deprecated", setup);
  const times = samples(() => {
    const { stagean, reports } = ruleTimes(ours);
    if (reports === 0) throw new Error("no-unfinished-use found no use of an experimental API.");
    return { ours: stagean, peer: ruleTimes(peer)["ts/no-deprecated"] };
  });
  row("`no-unfinished-use`, with `releaseTags`", times.ours, times.peer, "`no-deprecated`", 1);
}

function types() {
  const original = corpus(["rxjs"]);
  const peer = typedProject(original, "ts/no-deprecated");
  const respelt = typedProject(
    edited(original, (text) => text.replaceAll("@deprecated", "@DraftApi")),
    "stagean/no-unfinished-use",
  );
  const plain = typedProject(original, "stagean/no-unfinished-use");
  const times = samples(() => {
    const { stagean, reports } = ruleTimes(respelt);
    if (reports === 0) throw new Error("no-unfinished-use found nothing in the respelt rxjs.");
    return { peer: ruleTimes(peer)["ts/no-deprecated"], respelt: stagean, plain: ruleTimes(plain).stagean };
  });
  row("`no-unfinished-use`, rxjs respelt", times.respelt, times.peer, "`no-deprecated`", 0.5);
  row("`no-unfinished-use`, unannotated", times.plain, times.peer, "`no-deprecated`", 0.1);
}

function load() {
  const times = samples(
    () => ({
      ours: probe("import-time", ["eslint-plugin-stagean"]),
      peer: probe("import-time", ["eslint-plugin-jsdoc"]),
    }),
    11,
  );
  row("Importing the plugin", times.ours, times.peer, "eslint-plugin-jsdoc", 0.3);
}

function memory() {
  const { early, late } = samples(() => probe("editor-memory"), 3);
  row("Heap after 6,000 lints", late, early, "after 1,000", 1.1, "MiB");
}

const SECTIONS = {
  rules,
  annotations,
  tests,
  types,
  releaseTags,
  load,
  report,
  listing,
  react,
  since,
  hook,
  gate,
  history,
  growth,
  memory,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section ${unknown}. Choose from ${Object.keys(SECTIONS).join(", ")}.`);

process.env.STAGEAN_SCRATCH = scratch();
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  console.log("| Measured | | Against | | Ratio | Range | Limit |\n| --- | --: | --- | --: | --: | --: | --: |");
  for (const name of chosen) SECTIONS[name]();
} finally {
  rmSync(process.env.STAGEAN_SCRATCH, { recursive: true });
}
