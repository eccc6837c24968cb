import { basename, dirname, resolve } from "node:path";
import { packageOf } from "../core/packages/package-json.js";
import { causeOf, Failure, UsageError } from "../project/files/errors.js";
import { print, writeWhole } from "../project/files/write.js";
import { isFolder } from "../project/files/paths.js";
import { printable } from "../project/files/printable.js";
import { asGithub, forRunnerLog } from "../report/formats/github.js";
import { asJson } from "../report/formats/json.js";
import { asMarkdown } from "../report/formats/markdown.js";
import { verdictOf, type Verdict } from "../report/formats/verdict.js";
import type { Policy } from "../report/gate.js";
import { link } from "../report/history/links.js";
import { buildReport, lacksFiles, type Report } from "../report/report.js";
import { asText, gateAsText, headlineAsText, type Screen } from "../report/formats/text.js";
import { defineCommand } from "./command.js";
import { policyOf } from "./policy.js";
import { progressMeter } from "./progress.js";

type Formatter = (report: Report, screen: Screen) => string | Promise<string>;

/** What `--format` and `--output` ask for. */
interface Output {
  readonly format: string;
  readonly formatter: Formatter;
  /** Without a file, the report goes to standard output. */
  readonly file: string | undefined;
}

const FORMATS = new Map<string, Formatter>([
  ["text", asText],
  ["json", asJson],
  ["markdown", asMarkdown],
  ["github", asGithub],
  ["html", asPage],
]);

export default defineCommand({
  help: `Usage: stagean report [paths] [flags]

Lists the unfinished work in a project: TODOs, placeholders, stubs and tags.

  --format <name>    text (default), json, markdown (md), html or github; also -f
  --output <file>    write to a file instead of standard output; also -o
  --since <ref>      show what changed since your branch left this git ref
  --staged           read only the staged changes, as a pre-commit hook should
  --fail-on <list>   exit with 1 if there is such an item; separate several with commas:
                       untracked          a TODO, placeholder or stub that has no tag
                       todo, placeholder  any of these, with or without a tag
                       No, Stub, Draft    a tag with this stage
                       issue              a tag such as @CodeIssue
                       overdue            an item whose deadline has passed
                       silenced           a TODO or Code tag was deleted, but its code is the same
                       FIXME, NoTests     one TODO term, or one tag
                     with --since or --staged, only new items count
  --allow <pattern>  let an item pass if its text matches this regular expression; can be repeated
  --blame            show who wrote each item, and when
  --coverage <file>  compare Tests tags with Istanbul's coverage-final.json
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
    const { coverage, since, staged, blame } = flags;
    const output = outputFor(flags.format, flags.output);
    const policy = policyFor(flags["fail-on"], flags.allow);

    const meter = progressMeter();
    const report = await buildReport({
      paths: paths.length > 0 ? paths : ["."],
      coverage,
      includeTests: flags["include-tests"],
      since,
      skipsUnchanged: maySkipUnchanged(policy, output, coverage),
      blame,
      staged,
      noConfig: flags["no-config"],
      policy,
      onProgress: meter.update,
    }).finally(meter.clear);
    const verdict = verdictOf(report);
    const isShort = isHeadlineEnough(report, verdict, output, { hasBlame: blame === true });
    write(isShort ? headlineAsText(report) : await formatted(report, output), output);

    if (flags.format === undefined) suggestFormat(output);
    if (verdict) showVerdict(verdict, report, output);
    else warnOfGaps(report, output);
    return verdict?.hasFailed || lacksFiles(report) ? 1 : 0;
  },
});

/** The format and the file that `--format` and `--output` ask for. Throws if either cannot be used. */
function outputFor(formatName = "text", file: string | undefined): Output {
  const format = formatName === "md" ? "markdown" : formatName;
  const formatter = FORMATS.get(format);
  if (!formatter) throw new UsageError(`--format ${format}: not a format. Use ${[...FORMATS.keys()].join(", ")}.`);
  if (file !== undefined) {
    if (isFolder(file)) throw new UsageError(`--output ${file}: it is a folder.`);
    if (!isFolder(dirname(file))) throw new UsageError(`--output ${file}: there is no folder ${dirname(file)}.`);
  }
  return { format, formatter, file };
}

/** The gate that `--fail-on` and `--allow` describe, if one was asked for. */
function policyFor(failOn: string | undefined, allow: readonly string[] | undefined): Policy | undefined {
  if (failOn !== undefined) return policyOf(failOn, allow);
  if (allow) throw new UsageError("--allow needs a gate. Add --fail-on.");
  return undefined;
}

/** Whether `--since` may leave the unchanged files unread, because the output will not show them. */
function maySkipUnchanged(policy: Policy | undefined, { format }: Output, coverage: string | undefined): boolean {
  // Without a gate, the report lists the old items too.
  if (!policy) return false;
  // `--coverage` asks about every file.
  if (coverage !== undefined) return false;
  // In these formats, a gate shows only what changed or is at fault.
  return format === "text" || format === "github";
}

/** Whether to print only a report's headline, and leave the rest to the gate's verdict. */
function isHeadlineEnough(
  report: Report,
  verdict: Verdict | undefined,
  output: Output,
  { hasBlame }: { hasBlame: boolean },
): boolean {
  // Without a gate, the report is all that was asked for.
  if (!verdict) return false;
  // Whoever asks for a file or another format wants the report itself.
  if (!isTextOnStdout(output)) return false;
  // A failed verdict lists the items at fault. The whole report would repeat them, and bury the way to pass.
  if (verdict.hasFailed) return true;
  // With `--since` or `--staged`, a gate that passes still lists what changed.
  if (report.changes) return false;
  // The headline has no place for what `--coverage` and `--blame` ask for.
  if (report.coverage || hasBlame) return false;
  // A gate on the whole project has passed, and one line says enough.
  return true;
}

function isTextOnStdout({ format, file }: Output): boolean {
  return format === "text" && file === undefined;
}

/** A report in the chosen format. It has colour and a limited width only on a terminal. */
async function formatted(report: Report, { format, formatter, file }: Output): Promise<string> {
  // These formats link each entry to its line in the remote repository.
  if (format === "markdown" || format === "html") link(report);
  const isOnTerminal = file === undefined && process.stdout.isTTY;
  if (!isOnTerminal) return formatter(report, { colour: false, width: Infinity });
  const colour = !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return formatter(report, { colour, width: columnsOf(process.stdout) });
}

/** A report as an HTML page. The code for that is loaded only when it is needed. */
async function asPage(report: Report): Promise<string> {
  const { asHtml } = await import("../report/formats/html/page.js");
  return asHtml(report, { title: projectName() });
}

/** The name in the working folder's package.json, or else the folder's own. */
function projectName(): string {
  const path = resolve("package.json");
  const nearest = packageOf(path);
  // The nearest package.json may be that of a folder above, whose name does not count.
  if (nearest?.path === path && nearest.name !== undefined) return nearest.name;
  return basename(process.cwd());
}

/** The width of a terminal. It is `Infinity` for any other stream, or where it is unknown. */
function columnsOf({ isTTY, columns }: NodeJS.WriteStream): number {
  if (!isTTY) return Infinity;
  return columns || Number(process.env.COLUMNS) || Infinity;
}

/** Writes a report to the file that `--output` names, or else to standard output. */
function write(text: string, output: Output): void {
  const { file } = output;
  if (file === undefined) {
    print(isTextOnStdout(output) ? safeForLog(text, output) : text);
    return;
  }
  try {
    writeWhole(file, text);
  } catch (error) {
    throw new Failure(`--output ${file}: ${causeOf(error)}.`);
  }
}

/** Keeps a GitHub runner from taking text out of the project's files for a command. */
function safeForLog(text: string, { format }: Output): string {
  const isForRunner = format === "github" || Boolean(process.env.GITHUB_ACTIONS);
  return isForRunner ? forRunnerLog(text) : text;
}

function warn(message: string, output: Output): void {
  process.stderr.write(safeForLog(`stagean: ${printable(message)}\n`, output));
}

/** Warns someone who gave a file such as `--output report.html` and no format, as they probably did not want text. */
function suggestFormat(output: Output): void {
  const name = output.file?.replace(/\.htm$/, ".html") ?? "";
  const extension = /\.(html|json|md)$/i.exec(name)?.[1];
  if (extension === undefined) return;
  warn(`wrote text to ${output.file}. For ${extension}, add --format ${extension.toLowerCase()}.`, output);
}

function showVerdict(verdict: Verdict, report: Report, output: Output): void {
  process.stderr.write(safeForLog(gateAsText(verdict, report, columnsOf(process.stderr)), output));
}

/** Repeats what the report could not read or left out, for a person who does not see the report itself. */
function warnOfGaps({ errors, notices }: Report, output: Output): void {
  const isReportInSight = isTextOnStdout(output);
  if (isReportInSight) return;
  for (const { file, message } of errors) warn(`${file}: ${message}`, output);
  // The other formats show their notices to whoever opens them. JSON is read only by a program.
  if (output.format !== "json") return;
  for (const { message } of notices) warn(message, output);
}
