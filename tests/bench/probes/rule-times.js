// Lints the current folder, and prints ESLint's own timing of each rule. This plugin's rules are added up.
import { ESLint } from "eslint";

const times = { reports: 0, falseNoTests: 0, parse: 0 };
for (const { stats, messages, filePath } of await new ESLint({ stats: true }).lintFiles("**/*.ts")) {
  if (messages.some(({ fatal }) => fatal)) throw new Error(`${filePath} does not parse.`);
  times.reports += messages.filter(({ ruleId }) => ruleId).length;
  times.falseNoTests += messages.filter(({ ruleId }) => ruleId === "stagean/accurate-tests-stage").length;
  times.parse += stats.times.passes[0].parse.total;
  for (const [rule, { total }] of Object.entries(stats.times.passes[0].rules ?? {})) {
    const name = rule.startsWith("stagean/") ? "stagean" : rule;
    times[name] = (times[name] ?? 0) + total;
  }
}
console.log(JSON.stringify(times));
