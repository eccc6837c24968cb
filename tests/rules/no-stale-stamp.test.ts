import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const check = casesFor("no-stale-stamp");

/** A stamp for the parts that docs/contributing/stamp-format.md says are hashed, worked out here without the plugin's code. */
function stamp(parts, quality = "Cleared") {
  return `@${quality} \`v1 kim@example.org 2027-01-05T09:30:00+01:00 sha256:${createHash("sha256").update(JSON.stringify(parts)).digest("hex")}\``;
}

const BARE = stamp(["function pay() {}"]);
const DESCRIBED = stamp([
  "",
  ["/**", "Pays", "once."],
  "\nfunction pay() {\n",
  ["//", "In", "cents."],
  "\npost(`a\n b`);\n}",
]);
const described = (tag, body = "  // In cents.\n  post(`a\n b`);") =>
  `/**\n * Pays once.\n * ${tag}\n */\nfunction pay() {\n${body}\n}`;

check(
  "a valid stamp, whatever stands around it",
  `// Changed.\nconst a = 1;\n\n  /** ${BARE} */\n  function pay() {} // Changed.`,
);
// A stamp on a local that holds a call is cut out of the text around it, but was words like any other at first.
const INNER = stamp(["const b = c(() => {});"]);
for (const [how, parts] of Object.entries({
  "cut out": ["function a() {\nconst b = c(() => {});\n}"],
  "as words": ["function a() {\n", ["/**", ...INNER.split(" ")], "\nconst b = c(() => {});\n}"],
})) {
  const code = `/** ${stamp(parts)} */\nfunction a() {\n/** ${INNER} */\nconst b = c(() => {});\n}`;
  check(`around a wrapped local's stamp, ${how}`, code);
}
const ON_RESULT = stamp(["const b = useMutation({});"]);
const AROUND_RESULT = stamp(["function a() {\n", ["/**", ...ON_RESULT.split(" ")], "\nconst b = useMutation({});\n}"]);
check(
  "a hook's result takes no stamp, so one there counts as words of the function around it",
  `/** ${AROUND_RESULT} */\nfunction a() {\n/** «${ON_RESULT}» */\nconst b = useMutation({});\n}`,
  { message: "attached to no element" },
);
check(
  "a comment that trails a wrapped local is the next element's",
  `function a() {\nconst b = c(() => {}); /** ${stamp(["function d() {}"])} */\nfunction d() {}\n}`,
);
check("a void stamp names the command that shows the change", `/** «${BARE}» */ function pay(a) {}`, {
  message: "stagean verify --diff",
});
check("with comments and a template", described(DESCRIBED));
check("re-indented", described(DESCRIBED, "\t\t// In cents.\npost(`a\n b`);"));
check("beside another stamp", described(`${DESCRIBED} ${DESCRIBED.replace("Cleared", "Audited")}`), {
  settings: { stamps: ["Audited"] },
});
check("on a file", `/** @file ${stamp(["", ["/**", "@file"], "\n\npay();"])} */\n\npay();`);

check("changed code", `/** «${BARE}» */\nfunction pay(a) {}`, {
  message: "changed since kim@example.org stamped it @Cleared",
  suggestions: ["function pay(a) {}"],
});
check("changed spacing", `/** «${BARE}» */\nfunction pay() { }`);
check("a changed comment", described(`«${DESCRIBED}»`, "  // In euros.\n  post(`a\n b`);"));
check("a re-indented template", described(`«${DESCRIBED}»`, "  // In cents.\n  post(`a\n  b`);"));
check("pasted onto other code", `/** «${BARE}» */\nfunction refund() {}`);
check(
  "a changed implementation of overloads",
  `/** «${stamp(["function a(): void;"])}» */\nfunction a(): void;\nfunction a() { leak(); }`,
);
check("words behind a stamp count, and survive its removal", `/** «${BARE}» secret */\nfunction pay() {}`, {
  suggestions: ["/** secret */\nfunction pay() {}"],
});
check(
  "words inside a malformed stamp count",
  `/** «${BARE}» «${BARE.replace("v1", "v1 secret")}» */\nfunction pay() {}`,
);

const inReturn = (comment) =>
  `/** ${stamp(["function a() { return class {}; }"])} */\nfunction a() { return ${comment}class {}; }`;
check("a stamp within a line", inReturn(`/** ${stamp(["class {}"])} */ `));
check(
  "a line break cannot hide in a stamp's comment",
  `/** «${stamp(["const a = [1, class {}];"])}» */\nconst a = [1, /**\n${stamp(["class {}"])} */ class {}];`,
);

check("no fingerprint", `/** «@Tested by hand» */ function pay() {}`, { message: "has no fingerprint" });
check("malformed", `/** «${BARE.replace("2027-01", "2027-13")}» */ function pay() {}`, {
  message: "is not in the form",
});
check("a later format", "/** «@Cleared `v2 anything`» */ function pay() {}", { message: "newer version" });
check("words behind a faulty stamp survive its removal", "/** «@Cleared `v1`» Pays once. */ function pay() {}", {
  suggestions: ["/** Pays once. */ function pay() {}"],
});
test.each([
  ["@Tested by hand", "Remove the stamp and its text."],
  ["@Tested with `vitest`", "Remove the stamp and its text."],
  ["@Tested", "Remove the stamp."],
  ["@Tested `v1` Pays once.", "Remove the stamp."],
])("the removal of %s says whether it takes words", (tag, description) => {
  const [{ suggestions }] = lint(`/** ${tag} */ function pay() {}`, { "stagean/no-stale-stamp": "error" });
  expect(suggestions.map(({ desc }) => desc)).toEqual([description]);
});
check("on nothing", `/** «${BARE}» */ if (a) {}`, { message: "attached to no element" });

check(
  "a comment's lines are JavaScript's",
  `/** Pays\u2028\u00a0* ${stamp(["", ["/**", "Pays"], " function a() {}"])} */ function a() {}`,
);

check(
  "a stamp beside a non-breaking space",
  `/** ${stamp(["class A {\u00a0b() {}\n\u00a0c() {} }"])} */\nclass A {\u00a0/** ${stamp(["b() {}"])} */ b() {}\n\u00a0/** ${stamp(["c() {}"])} */\n\u00a0c() {} }`,
);
