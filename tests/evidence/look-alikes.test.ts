import { describe, expect, test } from "vitest";
import { testSignOf } from "../../src/core/packages/file-roles.js";
import { setupFrom } from "../../src/project/setup.js";
import { read } from "../../src/report/reading.js";
import { casesFor } from "../support/cases.js";
import { scratch } from "../support/project.js";

const check = casesFor("no-untracked-placeholder", { file: "case.tsx" });
const each = (all) =>
  all.forEach((lines) => check(lines, `export async function a(b) {\n  setBusy(b);\n  ${lines}\n}`));

describe("finished code with the words of a fake", () => {
  each([
    '// Read the digits by hand (Number("1e3")\n// would parse as a thousand), then add them up.\nreturn sum(b);',
    "return <p>Try the editor in a real project before you buy.</p>;",
    '// In production, use secure cookies\nreturn { secure: process.env.NODE_ENV === "production" };',
    "// Simulate the transaction first\nconst trial = await connection.simulateTransaction(b);",
    "// Handle the assignment (logic remains the same)\nawait assign(b);",
    "return {\n...b, // other fields unchanged\nowner: 1,\n};",
    'const sampleRates = [{ label: "44 kHz", value: 44100 }, { label: "48 kHz", value: 48000 }];\nuse(sampleRates);',
    "// Sample points from each part\nconst sampleStep = Math.max(1, b.length >> 4);",
    "setTimeout(() => setAnimationComplete(true), 600);",
    "// Create mock search result from the rooms\nconst mockResult = { rooms, total: rooms.length, query };",
    "// stagean-ignore: a newsletter\nsend(\n`Hello.\n\nOur new shop is coming soon.\n`);",
  ]);
  check("a skeleton", "const MapSkeleton = () => <div>\n{/* Simulated map markers */}\n<i /></div>;");
});

describe("their unfinished neighbours", () => {
  each([
    "return <p>«In a real app, this opens the bank.»</p>;",
    "// «In production, use secure cookies»\nreturn { secure: false };",
    "// «Simulate the payment»\nawait this.simulatePayment(b);",
    "// «Other logic remains the same»",
    "// «... other fields unchanged»\nreturn b;",
    '«await wait(1500)»;\ntoast.success("Payment successful");',
    'const DELAY = 1500;\n«await new Promise((done) => setTimeout(done, DELAY))»;\ntoast.success("Subscribed");',
    "notify(`${b} «export is coming soon»`);",
    "return <Card>«Invoice settings will be available here.»</Card>;",
  ]);
});

describe("one fake is listed once", () => {
  const USERS = "const mockUsers = [{ id: 1, a: 2 }];\nshow(mockUsers);";
  each([
    `// «In a real app, we'd fetch from the database»\nsetBusy(true);\n\nclear();\n${USERS}`,
    "// «In a real app this would call the bank»\nlog(b);\n\n// Simulate the delay\nawait sleep(9);",
    `// «Mock orders»\nshow([{ id: 1 }]);\n\n// «Mock users»\n${USERS}`,
    `// «In a real app this would sign it»\n${"go();\n\n".repeat(6)}${USERS.replace("mockUsers", "«mockUsers»")}`,
  ]);
});

describe("Japanese", () => {
  each([
    "return <p>«この機能は近日公開です»</p>;",
    'toast("«エクスポートは未実装です»");',
    "// «ダミーデータ»\nshow([{ id: 1 }]);",
    "// «仮実装：常に成功»\nawait close(b);",
    "return <p>ご注文の商品を準備中です</p>;",
    "// 仮想リストのデータ\nshow([{ id: 1 }]);",
  ]);
});

test.each([
  ["scripts/demo-login.ts", false],
  ["backend/test-api.js", false],
  ["src/scripts/test-mail.js", false],
  ["testing/registry-mock/src/index.js", false],
  ["src/demo-data.ts", true],
  ["src/test-results.js", true],
  ["packages/shop/src/index.js", true],
])("the fakes of %s are listed: %s", (file, isListed) => {
  const packages = ["", "testing/registry-mock/", "packages/shop/"].map((folder) => [`${folder}package.json`, {}]);
  const path = `${scratch(Object.fromEntries(packages))}/${file}`;
  const { entries } = read({ path, file, setup: setupFrom(true) }, "go(); // Would encrypt it").reading;
  expect(entries).toHaveLength(Number(isListed));
});

test.each([
  ["app/api/push/test/route.ts", undefined],
  ["src/routes/test/+page.svelte", undefined],
  ["pages/api/test/mail.ts", undefined],
  ["app/api/push/test/helpers.ts", "folder"],
  ["test/fixtures/app/home/page.tsx", "folder"],
])("%s is a test by its %s", (path, sign) => expect(testSignOf(path)).toBe(sign));
