import { casesFor } from "../support/cases.js";

// Tags and deadlines that are written in a way that could leave them doing nothing.

const misplaced = casesFor("no-misplaced-annotation");

for (const comment of [
  "// Turns rows into CSV. «@NoTests»",
  "// Turns rows into CSV «@NoTests»",
  "// Turns rows into CSV - «@DraftCode Quotes are not escaped.»",
  "/* Turns rows into CSV. «@NoTests» */",
  "/*\n * Turns rows into CSV\n * «@NoTests»\n */",
  "// Callers see `@DraftApi` when they hover.",
  "// This used to be @DraftCode",
  "// Remove the @DraftCode",
  "// Deleting @NoTests hides the gap.",
  "// Read this. @NoTests means that there are none.",
  "/*\n * It is marked with\n * @NoTests\n */",
]) {
  misplaced(comment, `${comment}\nexport const toCsv = (rows) => rows.join();`);
}

const overdue = casesFor("no-overdue", { options: { date: "2027-03-01" } });

for (const comment of [
  "/** «@DraftCode Drop the old rate [2020-01-01]» */",
  "/** «@DraftCode Drop the old rate. `[PAY-12, 2020-01-01]`.» */",
  "/** «@DraftCode [2099-01-01] Drop the old rate [2020-01-01]» */",
  "/** «@DraftCode Drop the old rate [2099-02-30]» */",
  "// «TODO: drop the old rate [2020-01-01]»",
  "// «Todo @kim [2020-01-01]: drop the old tax»",
  "// «todo PAY-12 [2020-01-01] drop the old tax»",
  "// Slow. «Todo @kim [2020-01-01]: drop the old tax»",
  "/** @DraftCode Drop the old rate [2099-01-01] */",
  "/** @DraftCode It has been slow since [2020-01-01] */",
  "/** @DraftCode Drop the rate of [2020-01-01] too */",
  "/** @DraftCode Read rates[2020-01-01] */",
  "/** @DraftCode Take the flag [-verbose] */",
  "// TODO(2020-01-01): drop the old fee",
]) {
  overdue(comment, `${comment}\nexport const rate = () => oldRate();`);
}

const todo = casesFor("no-untracked-todo");
todo("an owner before the colon", "function a() {\n  // «Todo @kim: round»\n  // Todo @kim wrote is sorted\n}");

const draft = casesFor("draft-needs-comment");

for (const text of ["[2099-06-01]", "`[2099-06-01, zod@4]`", "2099-06-01", "TODO(kim) [2099-06-01]", "[2.0.0+]"]) {
  draft(`a deadline is no explanation: ${text}`, `/** «@DraftCode ${text}» */ const fee = 1;`);
}
for (const text of ["[PAY-12]", "[PAY-12, 2099-06-01]", "[2099-06-01] Round.", "Round. [2099-06-01]"]) {
  draft(`an explanation: ${text}`, `/** @DraftCode ${text} */ const fee = 1;`);
}
draft("nor is a TODO with only a deadline", "/** «@DraftCode» */ function a() { /* TODO [2099-06-01] */ b(); }");
