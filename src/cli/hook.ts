import { text } from "node:stream/consumers";
import { parseEvent, type AgentEvent, type Answer } from "./agents/events.js";
import type { HookOptions } from "./agents/review.js";
import { answerTo } from "./agents/turn.js";
import { causeOf, Failure } from "../project/files/errors.js";
import { printable } from "../project/files/printable.js";
import { print } from "../project/files/write.js";
import { defineCommand } from "./command.js";
import { policyOf } from "./policy.js";

const hook = defineCommand({
  help: `Usage: stagean hook [flags]

Sends a coding agent back to work when it is about to stop and has left unfinished code without a tag.
Claude Code, Codex, Cursor and Gemini CLI run this command and give it an event as JSON on standard
input. To set that up, run "stagean init" with claude, codex, cursor or gemini.

  --fail-on <list>   what to send the agent back for, as in "stagean report" (default: untracked)
  --allow <pattern>  let an item pass if its text matches this regular expression; can be repeated
  --no-config        do not use the project's ESLint config
`,
  flags: { "fail-on": "string", allow: "strings", "no-config": "boolean" },
  async run({ "fail-on": failOn = "untracked", allow, "no-config": noConfig }, [extra]) {
    if (extra !== undefined) throw new Failure(`hook takes no paths, and was given ${extra}. See --help.`);
    const policy = policyOf(failOn, allow);
    // A person who starts this in a terminal gets an error at once, and is not kept waiting for input.
    const input = process.stdin.isTTY ? "" : await text(process.stdin);
    const event = parseEvent(input);
    const { answer, hasFailed } = await answerOrWarning(event, { policy, noConfig });
    print(`${JSON.stringify(event.outputFor(answer))}\n`);
    if (answer.toUser === undefined) return 0;
    // The JSON above has the message for the user, if the agent can show one.
    if (event.showsMessages) return 0;

    // Cursor cannot, so the message goes to its log. There, exit code 1 stands out and blocks nothing.
    process.stderr.write(`${answer.toUser}\n`);
    return hasFailed ? 1 : 0;
  },
});

/**
 * The hook's answer to an event. If the hook itself fails, that is a warning to the user, and never holds the agent up.
 */
async function answerOrWarning(
  event: AgentEvent,
  options: HookOptions,
): Promise<{ answer: Answer; hasFailed: boolean }> {
  try {
    return { answer: await answerTo(event, options), hasFailed: false };
  } catch (error) {
    const toUser = `Stagean could not check the agent's work: ${printable(causeOf(error))}`;
    return { answer: { toUser }, hasFailed: true };
  }
}

/**
 * Runs `stagean hook`. Agents take exit code 2 as an order to go on working, so every error becomes a `Failure`, which
 * exits with code 1.
 */
export default async function command(args: string[]): Promise<number> {
  try {
    return await hook(args);
  } catch (error) {
    throw new Failure(causeOf(error));
  }
}
