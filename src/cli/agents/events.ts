import { isObject } from "../../collections.js";
import { Failure } from "../../project/files/errors.js";
import { isWithin } from "../../project/files/paths.js";
import { withoutBom } from "../../project/files/read.js";

// The hook protocols of Claude Code and Cursor, as one.

/** What the hook has to say. With neither part, the agent goes on as if there were no hook. */
export interface Answer {
  /** Sends the agent back to work with these words. */
  readonly toAgent?: string;
  readonly toUser?: string;
}

export interface AgentEvent {
  /** "prompt" when the user asks for something, and "stop" when the agent has done it. */
  readonly kind: "prompt" | "stop" | "other";
  readonly session: string;
  /** Where the agent works, and the folder that it was started in, if it says. */
  readonly folder: string;
  readonly project?: string;
  readonly prompt?: string;
  /** Whether a hook has already sent the agent back since its user asked. */
  readonly isContinued: boolean;
  /** Whether the agent can show the user a message from a hook. */
  readonly showsMessages: boolean;
  readonly outputFor: (answer: Answer) => object;
}

/** The events to register, by vendor. */
export const EVENTS = {
  claude: { prompt: "UserPromptSubmit", stop: "Stop" },
  cursor: { prompt: "beforeSubmitPrompt", stop: "stop" },
};

export function parseEvent(input: string): AgentEvent {
  let json: unknown;
  try {
    json = JSON.parse(withoutBom(input));
  } catch {
    // The check below says what was expected.
  }
  if (!isObject(json) || typeof json.hook_event_name !== "string") {
    throw new Failure(
      "hook needs an event from Claude Code or Cursor, as JSON on standard input. Nothing was checked.",
    );
  }
  const text = (value: unknown) => (typeof value === "string" && value !== "" ? value : undefined);
  const name = json.hook_event_name;
  const isCursor = /^[a-z]/.test(name);
  const { prompt, stop } = isCursor ? EVENTS.cursor : EVENTS.claude;
  // Cursor also tells of a run that its user aborted or that failed. Neither may be started again.
  const hasEnded = name === stop && (json.status ?? "completed") === "completed";
  const roots = Array.isArray(json.workspace_roots) ? json.workspace_roots.flatMap((root) => text(root) ?? []) : [];
  // On Windows, Cursor's roots are the paths of URLs, which no folder is within.
  const root = roots.find((each) => isWithin(each, process.cwd())) ?? text(process.env.CURSOR_PROJECT_DIR) ?? roots[0];
  return {
    kind: name === prompt ? "prompt" : hasEnded ? "stop" : "other",
    session: text(json.conversation_id) ?? text(json.session_id) ?? "",
    folder: text(json.cwd) ?? root ?? process.cwd(),
    project: root ?? text(process.env.CLAUDE_PROJECT_DIR),
    prompt: text(json.prompt),
    isContinued: json.stop_hook_active === true || Number(json.loop_count) > 0,
    showsMessages: !isCursor,
    outputFor: ({ toAgent, toUser }) =>
      isCursor
        ? { continue: name === prompt || undefined, followup_message: toAgent }
        : { decision: toAgent && "block", reason: toAgent, systemMessage: toUser },
  };
}
