import { basename, dirname, resolve } from "node:path";
import { packageOf } from "../core/packages/package-json.js";
import { causeOf, Failure, UsageError } from "../project/files/errors.js";
import { print, writeWhole } from "../project/files/write.js";
import { isFolder } from "../project/files/paths.js";
import { printable } from "../project/files/printable.js";
import { asGithub, forRunnerLog } from "../report/formats/github.js";
import { asJson } from "../report/formats/json.js";
import { asMarkdown } from "../report/formats/markdown.js";
import { verdictOf } from "../report/formats/verdict.js";
import { link } from "../report/history/links.js";
import { buildReport, lacksFiles, type Report } from "../report/report.js";
import { asText, gateAsText, headlineAsText, type Screen } from "../report/formats/text.js";
import { defineCommand } from "./command.js";
import { policyOf } from "./policy.js";
import { progressMeter } from "./progress.js";

const FORMATS = new Map<string, (report: Report, screen: Screen) => string | Promise<string>>([
  ["text", asText],
  ["json", asJson],
  ["markdown", asMarkdown],
  ["github", asGithub],
  ["html", async (report) => (await import("../report/formats/html/page.js")).asHtml(report, { title: projectName() })],
]);

function projectName(): string {
  const own = packageOf(resolve("package.json"));
  return (own?.path === resolve("package.json") ? own.name : undefined) ?? basename(process.cwd());
}

/** The format that a file's extension asks for, as it is spelt there. */
function formatNamedBy(path: string): string | undefined {
  return /\.(html|json|md)$/i.exec(path.replace(/\.htm$/, ".html"))?.[1];
}

function columnsOf({ isTTY, columns }: NodeJS.WriteStream): number {
  return isTTY ? columns || Number(process.env.COLUMNS) || Infinity : Infinity;
}

export default defineCommand({
  help: `Usage: stagean report [paths] [flags]

Lists the unfinished work in a project: TODOs, placeholders, stubs and annotations.

  --format <name>    text (default), json, markdown (md), html or github; also -f
  --output <file>    write to a file instead of standard output; also -o
  --since <ref>      show what changed since your branch left this git ref
  --staged           read only the staged changes, as a pre-commit hook should
  --fail-on <list>   exit with 1 if there is such an item; separate several with commas:
                       untracked          a TODO, placeholder or stub that is not marked
                       todo, placeholder  any of these, marked or not
                       No, Stub, Draft    an annotation with this stage
                       issue              an annotation such as @CodeIssue
                       overdue            an item whose deadline has passed
                       silenced           a TODO or the like was deleted, but its code is the same
                       FIXME, NoTests     one TODO term, or one annotation
                     with --since or --staged, only new items count
  --allow <pattern>  let an item pass if its text matches this regular expression; can be repeated
  --blame            show who wrote each item, and when
  --coverage <file>  compare Tests annotations with Istanbul's coverage-final.json
  --include-tests    read test files too
  --no-config        do not use the project's ESLint config
`,
  flags: {
    format: "string",
    output: "string",
    coverage: "string",
    "include-tests": "boolean",
    since: "string",
    staged: "boolean",
    "fail-on": "string",
    allow: "strings",
    blame: "boolean",
    "no-config": "boolean",
  },
  short: { format: "f", output: "o" },
  async run(flags, paths) {
    const { format: given, output, coverage, since, staged, blame } = flags;
    const format = given === "md" ? "markdown" : (given ?? "text");
    const draw = FORMATS.get(format);
    if (!draw) throw new UsageError(`--format ${format}: not a format. Use ${[...FORMATS.keys()].join(", ")}.`);
    if (output !== undefined && isFolder(output)) throw new UsageError(`--output ${output}: it is a folder.`);
    if (output !== undefined && !isFolder(dirname(output))) {
      throw new UsageError(`--output ${output}: there is no folder ${dirname(output)}.`);
    }

    const failOn = flags["fail-on"];
    if (failOn === undefined && flags.allow) throw new UsageError("--allow needs a gate. Add --fail-on.");
    const policy = failOn === undefined ? undefined : policyOf(failOn, flags.allow);
    const forLog = format === "github" || process.env.GITHUB_ACTIONS ? forRunnerLog : String;
    const warn = (text: string) => process.stderr.write(forLog(text));
    const meter = progressMeter();
    // A gate in these formats shows only what changed or is at fault, unless another flag asks for more.
    const isBriefGate = policy !== undefined && (format === "text" || format === "github") && coverage === undefined;
    const report = await buildReport({
      paths: paths.length > 0 ? paths : ["."],
      coverage,
      includeTests: flags["include-tests"],
      since,
      skipsUnchanged: isBriefGate && since !== undefined && !staged,
      blame,
      staged,
      noConfig: flags["no-config"],
      policy,
      onProgress: meter.update,
    }).finally(meter.clear);
    if (format === "markdown" || format === "html") link(report);
    const { NO_COLOR, TERM } = process.env;
    const isShown = output === undefined && process.stdout.isTTY;
    const width = isShown ? columnsOf(process.stdout) : Infinity;
    const verdict = verdictOf(report);
    // On a screen, the whole report would show each item at fault again, and bury the way to pass.
    const isInView = format === "text" && output === undefined;
    const colour = isShown && !NO_COLOR && TERM !== "dumb";
    const isReleaseGate = isBriefGate && !report.changes && !blame;
    const isHeadlineEnough = isInView && (verdict?.hasFailed || isReleaseGate);
    const text = isHeadlineEnough ? headlineAsText(report) : await draw(report, { colour, width });
    try {
      if (output === undefined) print(isInView ? forLog(text) : text);
      else writeWhole(output, text);
    } catch (error) {
      throw new Failure(`--output ${output}: ${causeOf(error)}.`);
    }
    const meant = given === undefined && output !== undefined ? formatNamedBy(output) : undefined;
    if (meant !== undefined) {
      process.stderr.write(
        `stagean: wrote text to ${printable(output ?? "")}. For ${meant}, add --format ${meant.toLowerCase()}.\n`,
      );
    }
    // The report names these too, but a person watching the run sees only the text format on the terminal.
    for (const { file, message } of isInView || verdict ? [] : report.errors) {
      warn(`stagean: ${printable(`${file}: ${message}`)}\n`);
    }
    // A person who runs a script does not see its JSON. A gate says these beside its verdict.
    for (const { message } of format === "json" && !report.gate ? report.notices : []) {
      warn(`stagean: ${printable(message)}\n`);
    }
    if (verdict) {
      warn(gateAsText(verdict, report, columnsOf(process.stderr)));
    }
    return verdict?.hasFailed || lacksFiles(report) ? 1 : 0;
  },
});
