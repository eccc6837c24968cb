import type { Answer } from "./events.js";
import type { HookMessages } from "./messages.js";
import type { TurnRecord } from "./records.js";

// What the hook does when an agent stops. Nothing here touches git or the disk.

const MOST_TIMES_SENT_BACK = 2;

/** What is known of a stop before any code is read. */
export interface Stop {
  readonly record: Pick<TurnRecord, "times" | "last"> | undefined;
  /** How often a hook has sent the agent back, if the agent says. */
  readonly round: number | undefined;
  /** The same for two stops in one round and one state of the files. */
  readonly key: string;
}

export interface Decision extends Answer {
  /** What the agent is sent back for, if it is. */
  readonly sentBackFor?: "faults" | "evasions";
}

/** How often the agent has been sent back since its user last spoke. */
export function timesSentBack({ record, round }: Stop): number {
  if (record) return record.times;
  // `round` is the agent's own count of the times that a hook has sent it back, and so is 0 at a first stop.
  // Without a record, only a first stop is certain. For any other, a low guess could keep the agent in a loop.
  return round === 0 ? 0 : MOST_TIMES_SENT_BACK;
}

/**
 * The last answer again, if this is the stop that it answered. Cursor runs Claude Code's hooks beside its own, so one
 * stop can come twice.
 */
export function repeatedAnswerTo({ record, round, key }: Stop): Answer | undefined {
  if (round === undefined || record?.last?.key !== key) return undefined;
  return { toAgent: record.last.message };
}

/**
 * Whether to send an agent back, and what to say. It is sent back once for unfinished work, and once more only for
 * hiding it. `faults` and `evasions` are the messages for those two cases, and `summary` is the one for the user.
 * `hasOlderItems` says that the agent was also sent back before its user's last request.
 */
export function decide(stop: Stop, { faults, evasions, summary }: HookMessages, hasOlderItems: boolean): Decision {
  const times = timesSentBack(stop);
  if (times === 0 && faults !== undefined) {
    // The new faults replace the older items in the record, so this is the last chance to tell what became of those.
    return { sentBackFor: "faults", toAgent: faults, toUser: hasOlderItems ? summary : undefined };
  }
  if (times < MOST_TIMES_SENT_BACK && evasions !== undefined) return { sentBackFor: "evasions", toAgent: evasions };
  return { toUser: summary };
}
