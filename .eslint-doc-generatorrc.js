export default {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["release", "🚢"],
  ],
  ignoreConfig: ["all", "recommended-type-checked", "strict-type-checked"],
  // Each page opens with its own sentence of why, and says what its fix does.
  ruleDocNotices: ["configs", "requiresTypeChecking"],
  ruleListColumns: ["name", "description", "configsError", "configsWarn", "fixable"],
  ruleDocTitleFormat: "name",
};
