import stagean from "eslint-plugin-stagean";

/** The rules that fix nothing until their option `autofix` is set. */
const FIXING_ON_REQUEST = Object.keys(stagean.rules).filter(
  (name) => stagean.rules[name].meta.defaultOptions?.[0]?.autofix === false,
);

/** Takes the 🔧 off a row of the rule table where `--fix` alone would change nothing. */
function withTrueWrench(line) {
  const fixesOnRequest = FIXING_ON_REQUEST.some((name) => line.startsWith(`| [${name}](`));
  return fixesOnRequest ? line.replace("🔧", "  ") : line;
}

export default {
  configEmoji: [
    ["recommended", "✅"],
    ["recommended-type-checked", "☑️"],
    ["strict", "🔒"],
    ["strict-type-checked", "🔐"],
    ["release", "🚢"],
  ],
  ignoreConfig: ["all"],
  // Each page opens with its own sentence of why, and says what its fix does.
  ruleDocNotices: ["configs", "requiresTypeChecking"],
  ruleListColumns: ["name", "description", "configsError", "configsWarn", "fixable", "hasSuggestions"],
  ruleDocTitleFormat: "name",
  postprocess: (page) => page.split("\n").map(withTrueWrench).join("\n"),
};
