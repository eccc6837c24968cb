/** From least to most finished. */
export const STAGES = ["No", "Stub", "Draft", "Complete"] as const;
export type Stage = (typeof STAGES)[number];

/** What an element resolves to: a stage, or nothing that can be known. */
export type Resolved = Stage | "unknown";

export const VERSIONS = ["1.3", "1.0"] as const;
export type Version = (typeof VERSIONS)[number];

/** Whether a stage is less finished than another. */
export function isBelow(stage: Stage, other: Stage): boolean {
  return STAGES.indexOf(stage) < STAGES.indexOf(other);
}

/** What an ancestor's stage says about a descendant that has no annotation of that content. */
export function inherit(stage: Stage, content: string, version: Version): Resolved {
  if (stage === "No" || stage === "Complete") return stage;
  // Stub and Draft are averages, so they say nothing about any one member.
  if (version === "1.3") return "unknown";
  // Version 1.0 passes them down, except that stub docs or tests mean that a member has none.
  const isDocsOrTests = content === "Docs" || content === "Tests";
  if (stage === "Stub" && isDocsOrTests) return "No";
  return stage;
}
