import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { commit, linked } from "./repository.js";
import { run, stagean } from "./run.js";

export const fn = (name, line) => `export function ${name}(order) {\n  ${line}\n  order.close();\n}\n`;
export const FAKE = "// In a real app this would book a courier.";

/** Each agent's settings, and its events in the shape in which it sends them. */
const AGENTS = {
  claude: { file: "settings.json", events: ["UserPromptSubmit", "Stop"], variables: ["CLAUDE_PROJECT_DIR"] },
  codex: { file: "hooks.json", events: ["UserPromptSubmit", "Stop"], variables: [] },
  cursor: {
    file: "hooks.json",
    events: ["beforeSubmitPrompt", "stop"],
    variables: ["CLAUDE_PROJECT_DIR"],
    echoes: true,
  },
  gemini: {
    file: "settings.json",
    events: ["BeforeAgent", "AfterAgent"],
    variables: ["GEMINI_PROJECT_DIR", "CLAUDE_PROJECT_DIR"],
    echoes: true,
  },
};

export const VENDORS = Object.keys(AGENTS);

/** A repository that is set up for an agent, with a session of that agent in it. */
export async function agentIn(vendor, files = {}) {
  const project = await linked({ "src/keep.js": "", ...files }, ".claude/worktrees");
  await stagean(project, "init", vendor);
  await commit(project);
  return { project, ...sessionIn(vendor, project) };
}

/** An agent that runs the commands in its settings. Change `at` to move it. */
export function sessionIn(vendor, home, session = "../s") {
  const { file, events, variables, echoes } = AGENTS[vendor];
  const isCursor = vendor === "cursor";
  const at = { cwd: isCursor ? home : join(home, "src"), roots: [home] };
  let loops = 0;
  const fire = async (name, fields, flags = []) => {
    const [entry] = JSON.parse(readFileSync(join(home, `.${vendor}`, file), "utf8")).hooks[name];
    const { command, args } = entry.hooks?.[0] ?? entry;
    const common = isCursor
      ? { conversation_id: session, workspace_roots: at.roots }
      : { session_id: session, cwd: at.cwd };
    const line = args ? [command, ...args, ...flags] : ["sh", "-c", `${command} "$@"`, "sh", ...flags];
    const env = { CLAUDE_PROJECT_DIR: "", ...Object.fromEntries(variables.map((each) => [each, home])) };
    const result = await run(at.cwd, line, env, JSON.stringify({ hook_event_name: name, ...common, ...fields }));
    expect(result.status).not.toBe(2);
    const output = JSON.parse(result.stdout || "{}");
    return {
      toAgent: isCursor ? output.followup_message : output.decision === "block" ? output.reason : undefined,
      toUser: output.systemMessage ?? (result.stderr || undefined),
    };
  };
  const stopOnce = ({ flags, ...fields } = {}) => {
    const own = isCursor ? { status: "completed", loop_count: loops } : { stop_hook_active: loops > 0 };
    return fire(events[1], { ...own, ...fields }, flags);
  };
  return {
    at,
    stopOnce,
    ask() {
      loops = 0;
      return fire(events[0], { prompt: "Add shipping" });
    },
    async stop(fields) {
      const answer = await stopOnce(fields);
      if (answer.toAgent) loops += 1;
      if (answer.toAgent && echoes) await fire(events[0], { prompt: answer.toAgent });
      return answer;
    },
  };
}

/** The files that a message names, without their folders. */
export const filesIn = (message = "") => message.match(/\w+\.js(?=:)/g) ?? [];
