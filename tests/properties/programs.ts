import fc from "fast-check";
import { lint } from "../support/lint.js";

/** Seeded and quick by default. PROPERTY_RUNS and PROPERTY_SEED make a longer or another run. */
export function holds(arbitraries, predicate, runs = 150) {
  const { PROPERTY_RUNS = runs, PROPERTY_SEED = 2027 } = process.env;
  const property = fc.property(...arbitraries, predicate);
  fc.assert(property, { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) });
}

export const CONTENTS = ["Api", "Code", "Tests", "Docs"];
const STAGED = CONTENTS.flatMap((content) => ["No", "Stub", "Draft", "Complete"].map((stage) => stage + content));
const ISSUES = ["ApiIssue", "CodeIssue", "TestIssue", "DocIssue"];

const TEXTS = ["", "", "", "Add retries.", "Checked alpha.", "TODO", "[2001-01-01] beta", "žluť 😀 `code`"];
const mark = fc.record({
  name: fc.oneof(fc.constantFrom(...STAGED, ...ISSUES), fc.constantFrom("CompleteCode", "CompleteApi", "NoCode")),
  text: fc.constantFrom(...TEXTS),
  isDecorator: fc.boolean(),
});
const marks = fc.array(mark, { maxLength: 3 });

function element(kinds, children = fc.constant([])) {
  return fc.record({ kind: fc.constantFrom(...kinds), marks, children, layout: fc.nat(3) });
}
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const local = element(["function", "arrow", "call"]);
const member = fc.oneof(element(["method"], few(local)), element(["field"]));
const declaration = fc.oneof(
  element(["class"], few(member)),
  element(["function", "arrow", "call"], few(local)),
  element(["interface"], few(element(["signature"]))),
  element(["object"], few(element(["property"]))),
  element(["enum"], few(element(["constant"]))),
  element(["variable"]),
);

/** A tree of annotated elements, with the file at its root. */
export const trees = element(
  ["file"],
  few(fc.oneof({ weight: 5, arbitrary: declaration }, element(["namespace"], few(declaration)))),
);

const SHAPES = {
  namespace: ["namespace $ {", "}"],
  class: ["class $ {", "}"],
  function: ["function $(a) {", "work(a);\n}"],
  arrow: ["const $ = () => {", 'throw new Error("not implemented");\n};'],
  call: ['on("$", () => {', "if (a) work();\n});"],
  interface: ["interface $ {", "}"],
  object: ["const $ = {", "};"],
  enum: ["enum $ {", "}"],
  method: ["$() {", "}"],
  variable: ["const $ = `a\n  b`;"],
  field: ["$ = 1;"],
  signature: ["$(): void;"],
  property: ["$: 1,"],
  constant: ["$,"],
};

/** Prints a tree as TypeScript. `form` is "tag", "decorator" wherever one may stand, or "mixed". */
export function printed(tree, form = "mixed") {
  const imported = new Set();
  let count = 0;
  const docOf = (tags, layout) => {
    const spell = ({ name, text }) => (layout === 3 ? `@${name}("${text}")` : `@${name} ${text}`.trim());
    if (tags.length === 0) return "";
    return layout % 2
      ? `/**\n${layout === 1 ? " * Does gamma.\n *\n" : ""}${tags.map((tag) => ` * ${spell(tag)}\n`).join("")} */\n`
      : `/** ${tags.map(spell).join(" ")} */\n`;
  };
  const print = ({ kind, marks: all, children, layout }) => {
    const isDecorator = (each) =>
      ["class", "method", "field"].includes(kind) && (form === "mixed" ? each.isDecorator : form === "decorator");
    const decorators = all
      .filter(isDecorator)
      .map(({ name, text }) => (imported.add(name), `@${name}${text ? `("${text}")` : ""}${layout > 1 ? " " : "\n"}`));
    const [opening, closing] = SHAPES[kind];
    const head =
      docOf(
        all.filter((each) => !isDecorator(each)),
        layout,
      ) +
      decorators.join("") +
      opening.replace("$", `e${(count += 1)}`);
    return closing ? `${head}\n${children.map(print).join("")}${closing}\n` : `${head}\n`;
  };
  const body = tree.children.map(print).join("\n");
  const header =
    tree.marks.length > 0 ? `${docOf([{ name: "file", text: "" }, ...tree.marks], tree.layout & 2)}\n` : "";
  return `${header}${imported.size > 0 ? `import { ${[...imported].join(", ")} } from "stagean-annotations";\n` : ""}${body}export {};\n`;
}

const SPLINTERS = [
  ...[
    "// TODO: delta\n",
    "// FIXME(kim): match a/**/b\n// and @NoDocs too\n",
    "/* TODO epsilon */",
    "/* HACK: zeta\n eta */",
    "// TODO\n",
  ],
  ...[
    "/** @todo theta\n * iota */",
    "/** @CompleteCode */",
    "/** @CompleteTests\n*/",
    "/**@CompleteApi kappa*/",
    "/** @DraftTest: lambda */",
    "// @NoDocs mu\n",
  ],
  ...[
    "// eslint-disable-next-line no-var -- TODO: nu\n",
    "/** @Cleared `v1` */",
    "/** @file */",
    "/** xi */",
    "\n * TODO: omicron\n",
    "\n * ```\n",
  ],
  ...[" ", "\n", "\n\n", "\t", "\u00a0", "\u2028", "*", "@", "`", "{@link ", '("', "\\", ";", " @CompleteCode "],
];
const mutation = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 0, 1, 4),
  splinter: fc.constantFrom(...SPLINTERS),
});

export function parses(code) {
  try {
    return Boolean(lint(code, {}));
  } catch {
    return false;
  }
}

/** Printed trees with comments and stray characters spliced in at word boundaries, as far as they still parse. */
export const programs = fc
  .tuple(trees, fc.array(mutation, { maxLength: 6 }), fc.constantFrom("\n", "\n", "\r\n", "\r"))
  .map(([tree, mutations, eol]) => {
    let code = printed(tree);
    for (const { at, cut, splinter } of mutations) {
      const places = [...code.matchAll(/^|$|(?<=[\s{(,;])|(?=[\s})])/gmu)].map(({ index }) => index);
      const place = places[at % places.length];
      const mutant = code.slice(0, place) + splinter + code.slice(place + cut);
      if (mutant.isWellFormed() && parses(mutant)) code = mutant;
    }
    return code.replaceAll("\n", eol);
  });
