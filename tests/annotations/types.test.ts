import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/project.js";

const FORMS = ["@NoDocs", "@NoDocs()", '@NoDocs("Soon.")', "@NoDocs(unknown)", "@NoDocs(undefined)", "@Legacy"];
const MEMBERS = [
  "$ = 0;",
  "$?: string;",
  "$() {}",
  "async $<T>(a: T) {}",
  "get $() { return 1; }",
  "set $(a: 1) {}",
  "accessor $ = 0;",
];

function programFor(isLegacy) {
  const members = ["", "static ", "private "].flatMap((modifier) => MEMBERS.map((member) => modifier + member));
  const all = [
    ...members,
    "readonly $ = 0;",
    ...(isLegacy ? [] : MEMBERS.map((member) => member.replace("$", () => "#$"))),
  ];
  const classes = FORMS.map((form, index) => {
    const body = all.map((member, row) => `${form} ${member.replace("$", `m${row}`)}`);
    const parameters = isLegacy ? `constructor(${form} readonly a: 1) {} b(${form} c: 1) {}` : "";
    return `${form} export abstract class A${index} {\n${body.join("\n")}\n${parameters}\n}`;
  });
  return `import { defineAnnotation, NoDocs } from ${JSON.stringify(join(ROOT, "src/annotations/index.js"))};
    declare const unknown: any;
    const Legacy = defineAnnotation("Legacy", "NoTests");
    ${classes.join("\n")}
    // @ts-expect-error Its text is a string.
    NoDocs(1);`;
}

test.each([
  [false, true],
  [false, false],
  [true, true],
  [true, false],
])(
  "every form compiles on every kind of member (experimentalDecorators: %s, strict: %s)",
  (experimentalDecorators, strict) => {
    const file = join(scratch({ "a.ts": programFor(experimentalDecorators) }), "a.ts");
    const options = {
      experimentalDecorators,
      strict,
      target: "es2022",
      module: "preserve",
      lib: ["es2022"],
      types: [],
    };
    const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(options, ROOT).options);
    const source = program.getSourceFile(file);
    const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    expect(faults.map(({ code, start }) => `TS${code} ${source.text.slice(start).split("\n")[0]}`)).toEqual([]);
  },
);
