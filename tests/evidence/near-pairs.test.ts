import { describe, expect, test } from "vitest";
import { isSamplePath } from "../../src/core/packages/file-roles.js";
import { casesFor } from "../support/cases.js";

const check = casesFor("no-untracked-placeholder", { file: "case.tsx" });
const each = (...sources) => sources.forEach((source) => check(source, source));
const inFunction = (body) => `function handle(request, next) {\n  ${body}\n}`;

describe("a check that lets everyone in", () => {
  each(
    ...[
      '// «In demo mode, we allow all access»\n  request.userId ??= "demo-user";\n  next();',
      "// «For now, allow all requests»\n  next();",
      "// «Temporarily bypass authentication»\n  next();",
      "// «Accept any password in demo mode»\n  next(demoUser);",
      "// In demo mode, we allow all access\n  if (config.isDemo) return next();\n  return verify(request);",
      "// In demo mode, we allow all access\n  return process.env.DEMO_MODE || verify(request);",
      "// Skip authentication for the health check\n  next();",
      "// For now, allow all origins\n  next();",
    ].map(inFunction),
  );
});

describe("code that was left out", () => {
  each(
    ...[
      "// «... (keep loadOrders function)»\n  return render(orders);",
      "// «… (rest of handleSubmit)»\n  return render(orders);",
      "// «... keep search, sort and filter logic»\n  return render(orders);",
      "// ...keep going until it ends\n  return render(orders);",
      "// Sort them... (keep ties in order)\n  return render(orders);",
    ].map(inFunction),
  );
});

describe("a fake behind a flag", () => {
  const vans = (flag, mark = (text) => text) =>
    `const USE_MOCK = ${flag};\nconst ${mark("MOCK_VANS")} = { a: { seats: 3, year: 2020 } };\nexport const van = (id) => (USE_MOCK ? MOCK_VANS[id] : api.get(id));`;
  const marked = (text) => `«${text}»`;
  each(
    `// Set to true to use mock data instead of API calls\n${vans('import.meta.env.VITE_MOCK === "true"')}`,
    `// Set to true to use mock data\n${vans("false")}`,
    "// Whether to use the mocked backend\nconst isMockMode = !!process.env.MOCK && isYes(process.env.MOCK);",
    "// «Mock user»\nconst mockUser = { id: 1, host: process.env.HOST };",
    "// «Set to true to use mock data»\nconst USE_MOCK = true;",
    ...["true", 'env.MOCK !== "false"', "!env.API_URL", "env.MOCK ?? true"].map((flag) => vans(flag, marked)),
    `${vans("false", marked)}\nexport const first = MOCK_VANS.a;`,
    "export const «mockVans» = [{ id: 1, seats: 3 }];\nshow(options.mock ? mockVans : vans);",
  );
});

describe("a message that goes away, and an empty state", () => {
  each(
    inFunction('setTimeout(() => setToast({ show: false, type: "success" }), 2500);'),
    inFunction('«setTimeout»(() => setToast({ show: true, type: "success" }), 2500);'),
    "const Clip = () => <p>Results would be shown here after you search</p>;",
    "const Chart = () => <p>«The chart would appear here once the API is integrated»</p>;",
  );
});

test("a seed script, however its name is spelt", () => {
  const seeds = ["seedShops.js", "seed_shops.js", "SeedShops.ts", "seed.shops.mjs", "shopSeeder.js", "shopsSeed.ts"];
  const others = ["seedPhrase.ts", "seed-random.js", "seedling.ts", "SeedList.tsx", "useSeed.ts", "randomSeed.ts"];
  expect([...seeds, ...others].filter((name) => isSamplePath(`scripts/${name}`))).toEqual(seeds);
});
