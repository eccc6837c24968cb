import { expect, test } from "vitest";
import { vocabularyFrom } from "../../../src/core/vocabulary/settings.js";

test.each([
  [null, "settings.stagean is null, but must be an object."],
  [{ verison: "1.0" }, 'unknown key "verison". Allowed keys: "version", "defaults"'],
  [{ version: 1.3 }, 'settings.stagean.version is 1.3, but must be one of "1.3", "1.0".'],
  [
    { defaults: { Test: "No" } },
    'settings.stagean.defaults has the unknown key "Test". Allowed keys: "Api", "Code", "Tests", "Docs".',
  ],
  [{ defaults: { Code: "No" } }, 'defaults.Code is "No", but must be one of "Stub", "Draft", "Complete".'],
  [{ version: "1.0", defaults: { Api: "No" } }, 'defaults.Api is "No"'],
  [{ contents: "Security" }, 'contents is "Security", but must be an array.'],
  [{ contents: ["security"] }, 'contents[0] is "security", but must be a capitalised word'],
  [{ contents: ["Test"] }, "contents defines TestIssue, which is already a tag"],
  [{ annotations: { "@beta": {} } }, 'A key of settings.stagean.annotations is "@beta"'],
  [{ annotations: { NoTests: {} } }, "annotations defines NoTests"],
  [{ annotations: { beta: "DraftApi" } }, 'annotations.beta is "DraftApi", but must be an object.'],
  [{ annotations: { beta: { as: "DraftAPI" } } }, 'beta.as is "DraftAPI", but must be one of "NoApi", "StubApi"'],
  [{ annotations: { beta: { as: ["NoCode"] } } }, 'beta.as[0] is "NoCode"'],
  [{ annotations: { beta: { as: ["NoApi", "DraftApi"] } } }, "at most one stage for each content"],
  [{ version: "1.0", annotations: { FixMe: { as: "CodeIssue" } } }, 'FixMe.as is "CodeIssue"'],
  [{ annotations: { beta: { target: [] } } }, 'unknown key "target"'],
  [{ annotations: { beta: { targets: [] } } }, "targets is [], but must be one or more of"],
  [{ annotations: { beta: { targets: ["method"] } } }, 'targets[0] is "method", but must be one of "file"'],
  [{ annotations: { beta: { text: 1 } } }, "text is 1, but must be a string."],
  [{ annotations: { beta: { marksUsed: "yes" } } }, "must be true or false."],
  [
    { annotations: { beta: { attributes: { by: true } } } },
    "attributes.by is true, but must be null (required) or a string",
  ],
  [{ stamps: ["NoDocs"] }, "makes NoDocs both a tag and a stamp"],
  [{ releaseTags: "any" }, 'releaseTags is "any", but must be one of false, true, "all"'],
  [{ todoTerms: [""] }, 'todoTerms[0] is ""'],
])("refuses %j", (settings, message) => {
  expect(() => vocabularyFrom(settings)).toThrow(message);
});

test("a content adds five names", () => {
  const names = [...vocabularyFrom({ contents: ["Security"] }).definitions.keys()];
  expect(names.slice(-5)).toEqual(["NoSecurity", "StubSecurity", "DraftSecurity", "CompleteSecurity", "SecurityIssue"]);
});
