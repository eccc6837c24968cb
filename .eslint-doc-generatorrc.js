export default {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["recommended-type-checked", "☑️"],
    ["strict-type-checked", "🔐"],
    ["release", "🚢"],
  ],
  ignoreConfig: ["all"],
  ruleDocTitleFormat: "name",
};
