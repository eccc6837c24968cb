import { basename } from "node:path";
import { annotated } from "../support/corpus.js";

const EXPORTED_NAME = /^export (?:(?:abstract |async )*(?:function\*?|class) (\w+)|const (\w+) = (?:async )?[(<])/gm;
/** The number of the one export whose tag stays false, which shows that the rule finds the tests. */
const FORGOTTEN = 10;
const TITLES = ["handles an empty list", "keeps the order", "refuses a bad argument"];

const testFor = (name, helper, title) => `
  it("${title}", async () => {
    const input = ${helper}({ id: 1, rows: [1, 2, 3], label: "first" });
    const result = await ${name}(input, { strict: true });
    expect(result).toEqual({ ...input, done: true });
    expect(input.rows).toHaveLength(3);
  });
`;

function testFileFor(path, tested, helper) {
  const imports = `import { ${[...new Set([...tested, helper])].join(", ")} } from "./${basename(path, ".ts")}.js";\n`;
  const suites = tested.map((name) => {
    const tests = TITLES.map((title) => testFor(name, helper, title));
    return `describe("${name}", () => {${tests.join("")}});\n`;
  });
  return [path.replace(/\.ts$/, ".test.ts"), imports + suites.join("\n")];
}

/**
 * Tags every exported function and class `@NoTests`, and then writes tests for one in five. All but one of those
 * tags are brought up to date. The tests use an export that is still tagged as a helper, so the rule has to parse them.
 */
export function withTests(files) {
  let count = 0;
  return files.flatMap(([path, text]) => {
    const names = [...new Set([...text.matchAll(EXPORTED_NAME)].map((match) => match[1] ?? match[2]))];
    const numbers = new Map(names.map((name) => [name, (count += 1)]));
    const tested = names.filter((name) => numbers.get(name) % 5 === 0);
    const upToDate = tested.filter((name) => numbers.get(name) !== FORGOTTEN);

    let tagged = annotated(text, () => "@NoTests");
    for (const name of upToDate) {
      const tag = new RegExp(String.raw`@NoTests(?=\s*\*/\nexport [\w* ]+ ${name}\b)`, "g");
      tagged = tagged.replace(tag, "@DraftTests No failure is tested.");
    }
    if (tested.length === 0) return [[path, tagged]];
    // An export that the test file is named after would count as tested.
    const isNamedAsFile = (name) => name.toLowerCase() === basename(path, ".ts").toLowerCase();
    const helper = names.find((name) => !tested.includes(name) && !isNamedAsFile(name)) ?? tested[0];
    return [[path, tagged], testFileFor(path, tested, helper)];
  });
}
