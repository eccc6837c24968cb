import { expect, test } from "vitest";
import { bin, stagean, succeed } from "../integration/support/run.js";
import { installed } from "./support/install.js";

test("what c8 writes is refused by name, and so is lcov", async () => {
  const project = await installed(
    [],
    { "a.js": "class A {\n  // Never runs.\n  b() {\n    return 1;\n  }\n}\n" },
    "c8@12.0.0",
  );
  await succeed(project, [bin(project, "c8"), "--reporter=json", "--reporter=lcovonly", process.execPath, "a.js"]);
  for (const [file, message] of Object.entries({
    "coverage-final.json": "as c8",
    "lcov.info": 'it is lcov. Use the "json" coverage reporter',
  })) {
    expect(await stagean(project, "report", "--coverage", `coverage/${file}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
});
