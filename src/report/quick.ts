import { buildReport, type Report, type ReportOptions } from "./report.js";

/**
 * A gate's report on a few changed files, without loading an ESLint config that is known to only exempt files. Its
 * verdict is that of `buildReport`, but a report that passes may list items in files which the config ignores.
 */
export async function buildQuickly(options: ReportOptions): Promise<Report> {
  const quick = await buildReport({ ...options, isQuick: true });
  return !quick.hasSkippedConfig || passesAnyway(quick) ? quick : buildReport(options);
}

/**
 * Whether leaving out some files could not turn a pass into a refusal. It could where an item has moved between files,
 * as one from an ignored file is new. It also could where a text needs the parser that the config names.
 */
function passesAnyway({ gate, errors, changes }: Report): boolean {
  const isInOneFile = changes?.pairs.every(({ from, to }) => !from || !to || (from !== to && from.file === to.file));
  return gate?.faults.length === 0 && errors.length === 0 && changes?.notices.length === 0 && isInOneFile === true;
}
