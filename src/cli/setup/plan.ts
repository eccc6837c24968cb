/** A file with its new text. A file without a text is deleted. */
export interface PlannedWrite {
  readonly path: string;
  readonly text?: string;
  readonly isScript?: boolean;
}

/** What one target of `init` would do. */
export interface Plan {
  readonly writes?: readonly PlannedWrite[];
  /** What a person should know. A line that starts with a space is code that belongs to the line before. */
  readonly notes?: readonly string[];
  /** What a person has to do, where that cannot safely be done for them. It makes `init` exit with 1. */
  readonly byHand?: readonly string[];
}

export function joinedPlans(plans: readonly Plan[]): Required<Plan> {
  return {
    writes: plans.flatMap(({ writes = [] }) => writes),
    notes: plans.flatMap(({ notes = [] }) => notes),
    byHand: plans.flatMap(({ byHand = [] }) => byHand),
  };
}
