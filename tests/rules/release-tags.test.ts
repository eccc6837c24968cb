import { expect, test } from "vitest";
import { ADOPTING, dedent, fix, lint, modelOf } from "../support/lint.js";

const ON = { settings: { releaseTags: true } };

test("no rule judges, rewrites or removes a release tag", () => {
  const code = dedent(`
    /** @internal */
    import "./setup.js";
    /** @beta @public @beta */
    export class Kit {
      /** @public: Add more. */
      @internal() open(/** @alpha */ force) {
        // @experimental
        /** @internal (@beta) @betas */
        const a = 1;
      }
    }
    /** @DraftApi The name may change. @public */
    export function find(a: 1): void;
    /** Finds two. */
    export function find(a: 2): void;
    /** @internal */
    export function find(a) {}
  `);
  expect(fix(code, ADOPTING, ON)).toEqual({ output: code, left: [] });
});

test("a release tag does not take a TODO for its text", () => {
  const code = "/**\n * @beta\n * TODO: round\n */\nexport function pay() {}";
  expect(lint(code, ADOPTING, ON).map(({ ruleId }) => ruleId)).toEqual(["stagean/no-untracked-todo"]);
});

test.each([
  ["@public @beta", "beta", "Draft"],
  ["@alpha @internal @beta", "internal", "No"],
  ["@public @DraftApi", "DraftApi", "Draft"],
  ["@beta @DraftApi", "DraftApi", "Draft"],
  ["@DraftApi @internal", "internal", "No"],
])("of %s, the most restrictive counts", (tags, name, stage) => {
  const { cascade, outline } = modelOf(`/** ${tags} */ export function pay() {}`, ON);
  expect(cascade.resolve(outline.elements[1], "Api")).toMatchObject({ stage, origin: { mark: { name } } });
});
