import { casesFor } from "../support/cases.js";
import { OURS } from "../support/lint.js";

const check = casesFor("no-nocode");

check("keeps the text", `/** «@NoCode Waiting for the bank.» */ function pay() {}`, {
  output: `/** @StubCode Waiting for the bank. */ function pay() {}`,
});
check("the import follows", `import { NoCode } from ${OURS}; «@NoCode("Soon.")» class A {}`, {
  output: `import { StubCode } from ${OURS}; @StubCode("Soon.") class A {}`,
});
check(
  "an existing import is reused",
  `import { NoCode as N, StubCode as S } from "stagean-annotations"; «@N» class A {} @S class B {}`,
  {
    output: `import { StubCode as S } from "stagean-annotations"; @S class A {} @S class B {}`,
  },
);
check(
  "more uses than ESLint has passes",
  `import { NoCode } from ${OURS}; class A { ${"«@NoCode» m() {} ".repeat(30)}}`,
  {
    output: `import { StubCode } from ${OURS}; class A { ${"@StubCode m() {} ".repeat(30)}}`,
  },
);
check("an import that is used otherwise stays", `import { NoCode } from ${OURS}; «@NoCode» class A {} use(NoCode);`, {
  output: `import { NoCode, StubCode } from ${OURS}; @StubCode class A {} use(NoCode);`,
});
check("a namespace import", `import * as s from ${OURS}; «@s.NoCode» class A {}`, {
  output: `import * as s from ${OURS}; @s.StubCode class A {}`,
});
check("another module may not export StubCode", `import { NoCode } from "./marks.js"; «@NoCode» class A {}`, {
  suggestions: [`import { StubCode } from "./marks.js"; @StubCode class A {}`],
});
check("the name is taken", `import { NoCode } from ${OURS}; const StubCode = 1; «@NoCode» class A {}`, {
  suggestions: [],
});
check("a decorator declared in the file", `const NoCode = () => {}; «@NoCode» class A {}`, { suggestions: [] });
check("NoApi exists by default", `/** @NoApi */ class Pool {}`);
check("NoApi does not in version 1.0", `/** «@NoApi Internal.» */ class Pool {}`, {
  settings: { version: "1.0" },
  output: `/** @StubApi Internal. */ class Pool {}`,
});
