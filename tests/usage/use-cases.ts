import { join } from "node:path";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { markReports } from "../support/cases.js";
import { configFor, dedent } from "../support/lint.js";

/** Helpers that test no-unfinished-use in a project. In the code given to `check`, «…» marks what is reported. */
export function useCasesIn(root) {
  function messagesFor(code, { options, settings, file = "use.tsx" } = {}) {
    const config = configFor({ "stagean/no-unfinished-use": ["error", options ?? {}] }, { settings });
    config.languageOptions.parserOptions = {
      projectService: true,
      tsconfigRootDir: root,
      disallowAutomaticSingleRunInference: true,
    };
    return new Linter({ cwd: root }).verify(code, config, join(root, file));
  }

  function check(title, source, setup) {
    test(title, () => {
      const code = dedent(source).replace(/[«»]/g, "");
      const messages = messagesFor(code, setup);
      expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
      expect(markReports(code, messages)).toBe(dedent(source));
      if (setup?.message) expect(messages[0].message).toContain(setup.message);
    });
  }

  return { check, messagesFor };
}
