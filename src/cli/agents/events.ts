import { isObject } from "../../collections.js";
import { Failure } from "../../project/files/errors.js";
import { withoutBom } from "../../project/files/read.js";
import { VENDORS, type Vendor } from "./vendors.js";

// The hook protocols of all the agents, as one.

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
  /** Where the agent works. A workspace can have several roots. */
  readonly folders: readonly string[];
  /** Whether those are the roots of a workspace, and not wherever the agent has gone. */
  readonly areRoots: boolean;
  /** The folder that it was started in, if it says. */
  readonly project?: string;
  readonly prompt?: string;
  /** How often a hook has sent the agent back since its user asked. Unknown where it says only that one has. */
  readonly round?: number;
  /** Whether the agent can show the user a message from a hook. */
  readonly showsMessages: boolean;
  readonly outputFor: (answer: Answer) => object;
}

/** Reads the JSON that any of the coding agents gives its hook, into one shape. */
export function parseEvent(input: string): AgentEvent {
  const json = jsonIn(input);
  if (!isObject(json) || typeof json.hook_event_name !== "string") {
    throw new Failure("hook needs an event from a coding agent, as JSON on standard input. Nothing was checked.");
  }
  const name = json.hook_event_name;
  const vendor = Object.values(VENDORS).find(({ events }) => Object.values(events).includes(name));
  const isCursor = vendor?.dialect === "cursor";
  const kind = kindOf(json, vendor);
  return {
    kind,
    session: asText(json.conversation_id) ?? asText(json.session_id) ?? "",
    ...placesOf(json),
    prompt: asText(json.prompt),
    round: roundOf(json),
    showsMessages: !isCursor,
    outputFor: (answer) => (isCursor ? outputForCursor(answer, kind) : outputForClaude(answer)),
  };
}

function jsonIn(input: string): unknown {
  try {
    return JSON.parse(withoutBom(input));
  } catch {
    return undefined;
  }
}

/** A value, if it is a string and not empty. */
function asText(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** The folders that an event shows the agent in: the roots of its workspace, or else its working folder. */
function placesOf(event: Record<string, unknown>): Pick<AgentEvent, "folders" | "areRoots" | "project"> {
  const listed: unknown[] = Array.isArray(event.workspace_roots) ? event.workspace_roots : [];
  // On Windows, Cursor's roots are the paths of URLs, such as `/c:/shop`.
  const roots = listed.flatMap((root) => asText(root) ?? []).map((root) => root.replace(/^\/(?=[a-z]:)/i, ""));
  if (roots.length > 0) return { folders: roots, areRoots: true };
  const folder = asText(event.cwd) ?? process.cwd();
  return { folders: [folder], areRoots: false, project: asText(process.env.CLAUDE_PROJECT_DIR) };
}

/** An answer as the JSON that Cursor expects. It has no place for a message to the user. */
function outputForCursor({ toAgent }: Answer, kind: AgentEvent["kind"]): object {
  if (kind === "prompt") return { continue: true, followup_message: toAgent };
  return { followup_message: toAgent };
}

/** An answer as the JSON that Claude Code expects. To "block" a stop sends the agent back to work. */
function outputForClaude({ toAgent, toUser }: Answer): object {
  if (toAgent === undefined) return { systemMessage: toUser };
  return { decision: "block", reason: toAgent, systemMessage: toUser };
}

/** Whether an event is the user's request, the agent's stop, or something that the hook ignores. */
function kindOf(event: Record<string, unknown>, vendor: Vendor | undefined): AgentEvent["kind"] {
  const { hook_event_name: name, status } = event;
  if (name === vendor?.events.prompt) return "prompt";
  // Cursor also tells of a run that its user aborted or that failed. Neither may be started again.
  const isCompleted = (status ?? "completed") === "completed";
  return name === vendor?.events.stop && isCompleted ? "stop" : "other";
}

/** How often a hook has sent the agent back since its user asked. Gives nothing if the event says only that one has. */
function roundOf(event: Record<string, unknown>): number | undefined {
  if (typeof event.loop_count === "number") return event.loop_count;
  return event.stop_hook_active === true ? undefined : 0;
}
