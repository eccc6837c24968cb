import { basename, dirname, resolve } from "node:path";
import { packageOf } from "../packages/package-json.js";
import { causeOf, Failure, UsageError } from "../files/errors.js";
import { print, writeWhole } from "../files/write.js";
import { isFolder } from "../files/paths.js";
import { printable } from "../files/printable.js";
import { asJson } from "../report/formats/json.js";
import { asMarkdown } from "../report/formats/markdown.js";
import type { Policy } from "../report/gate.js";
import { asPattern } from "../vocabulary/settings.js";
import { verdictOf } from "../report/formats/verdict.js";
import { link } from "../report/history/links.js";
import { buildReport, lacksFiles, type Report } from "../report/report.js";
import { asText, gateAsText, headlineAsText, type Screen } from "../report/formats/text.js";
import { defineCommand, listIn } from "./command.js";
import { progressMeter } from "./progress.js";

const FORMATS = new Map<string, (report: Report, screen: Screen) => string | Promise<string>>([
  ["text", asText],
  ["json", asJson],
  ["markdown", asMarkdown],
  ["html", async (report) => (await import("../report/formats/html/page.js")).asHtml(report, { title: projectName() })],
]);

function projectName(): string {
  const own = packageOf(resolve("package.json"));
  return (own?.path === resolve("package.json") ? own.name : undefined) ?? basename(process.cwd());
}

function columnsOf({ isTTY, columns }: NodeJS.WriteStream): number {
  return isTTY ? columns || Number(process.env.COLUMNS) || Infinity : Infinity;
}

function policyOf(failOn: string | undefined, allow: readonly string[] = []): Policy | undefined {
  if (failOn === undefined && allow.length > 0) throw new UsageError("--allow needs a gate. Add --fail-on.");
  const allowed = allow.map((source) => asPattern(source, `--allow ${source}`));
  return failOn === undefined ? undefined : { refused: listIn("--fail-on", failOn), allowed };
}

export default defineCommand({
  help: `Usage: stagean report [paths] [flags]

Shows how finished a project is, with its annotations, TODOs, placeholders and unmarked stubs.

  --format <name>    text (default), json, markdown (md) or html; also -f
  --output <file>    write to a file instead of standard output; also -o
  --coverage <file>  compare Tests stages with Istanbul's coverage-final.json
  --include-tests    count test files too
  --since <ref>      lead with what changed since the merge base with this git ref
  --staged           read only what is staged, and compare it with HEAD or --since
  --fail-on <list>   exit with 1 on any of: untracked, overdue, todo, placeholder, issue,
                     No, Stub, Draft, a term such as FIXME, a name such as NoTests
  --allow <pattern>  let items whose words match this regular expression pass; can be repeated
  --blame            give each item its author and date
  --no-config        read the project as one without an ESLint config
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

    const policy = policyOf(flags["fail-on"], flags.allow);
    const meter = progressMeter();
    const report = await buildReport({
      paths: paths.length > 0 ? paths : ["."],
      coverage,
      includeTests: flags["include-tests"],
      since,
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
    const text = isInView && verdict?.hasFailed ? headlineAsText(report) : await draw(report, { colour, width });
    try {
      if (output === undefined) print(text);
      else writeWhole(output, text);
    } catch (error) {
      throw new Failure(`--output ${output}: ${causeOf(error)}.`);
    }
    const meant =
      given === undefined && output !== undefined
        ? /\.(html|json|md)$/i.exec(output.replace(/\.htm$/, ".html"))?.[1]
        : undefined;
    if (meant !== undefined) {
      process.stderr.write(
        `stagean: wrote text to ${printable(output ?? "")}. For ${meant}, add --format ${meant.toLowerCase()}.\n`,
      );
    }
    // The report names these too, but a person watching the run sees only the text format on the terminal.
    for (const { file, message } of isInView || verdict ? [] : report.errors) {
      process.stderr.write(`stagean: ${printable(`${file}: ${message}`)}\n`);
    }
    // A person who runs a script does not see its JSON. A gate says these beside its verdict.
    for (const { message } of format === "json" && !report.gate ? report.notices : []) {
      process.stderr.write(`stagean: ${printable(message)}\n`);
    }
    if (verdict) {
      process.stderr.write(gateAsText(verdict, report, columnsOf(process.stderr)));
    }
    return verdict?.hasFailed || lacksFiles(report) ? 1 : 0;
  },
});
