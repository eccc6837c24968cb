import { canOnlyExempt } from "../project/config-reading.js";
import { CONFIG_FILES } from "../project/eslint-config.js";
import { finderOf } from "../project/files/folders.js";
import { buildReport, type Report, type ReportOptions } from "./report.js";

/**
 * A gate's report on a few changed files, without loading ESLint configs that can only exempt files. Its verdict is
 * that of `buildReport`, but a report that passes may list items in files which a config ignores.
 */
export async function buildQuickly(options: ReportOptions): Promise<Report> {
  const nearest = options.noConfig ? undefined : finderOf(CONFIG_FILES)(process.cwd());
  if (nearest !== undefined && !canOnlyExempt(nearest)) return buildReport(options);
  // A config may define a word of the policy, so the full report is the one to say what is wrong.
  const quick = await buildReport({ ...options, isQuick: true }).catch(() => undefined);
  if (quick?.skippedConfigs.length === 0) return quick;
  return quick && passesAnyway(quick) && quick.skippedConfigs.every(canOnlyExempt) ? quick : buildReport(options);
}

/**
 * Whether leaving out some files could not turn a pass into a refusal. It could where an item has moved between files,
 * as one from an ignored file is new. It also could where a text needs the parser that the config names.
 */
function passesAnyway({ gate, errors, changes }: Report): boolean {
  const isInOneFile = changes?.pairs.every(({ from, to }) => !from || !to || (from !== to && from.file === to.file));
  return gate?.faults.length === 0 && errors.length === 0 && changes?.notices.length === 0 && isInOneFile === true;
}
