import { anyOf, pattern, type Wording } from "../prose/wording.js";

/** Wordings that make an empty body, or one that only throws, a decision rather than a gap. */
export const EXCUSES: readonly Wording[] = [
  {
    name: "on purpose",
    pattern: /\b(?:by design|on purpose|intentional(?:ly)?|deliberate(?:ly)?)\b/,
    catches: "Intentionally not implemented.",
    spares: "Not implemented.",
  },
  {
    name: "not needed",
    pattern: /\b(?:not (?:needed|required|applicable|used)|no need|nothing to (?:do|clean))\b/,
    catches: "Not implemented, as it is not needed.",
    spares: "Not implemented, but needed.",
  },
  {
    name: "another's gap",
    pattern:
      /\bimplemented (?:in|on|by) (?:this |the |some |older )?(?:browser|platform|jsdom|safari|firefox|node|deno)/,
    catches: "Not implemented in this browser.",
    spares: "Not implemented in this version.",
  },
  {
    name: "what to use instead",
    pattern: /^(?!.*\b(?:yet|for now|todo)\b).*\b(?:use|call) \S.{0,80} instead\b/,
    catches: "Not implemented. Use readAll() instead.",
    spares: "Not implemented yet. Use readAll() instead.",
  },
  {
    name: "it cannot be done",
    pattern:
      /^(?!.*\b(?:yet|for now|todo)\b).*\b(?:does not|doesn't|do not|don't|cannot) (?:support|have|allow|offer)\b/,
    catches: "Not implemented, as the bucket does not support renames.",
    spares: "Not implemented, as we do not support renames yet.",
  },
];

/** What finished code fakes on purpose. */
export const DELIBERATE_FAKES: readonly Wording[] = [
  {
    name: "nature or a game",
    pattern: pattern`\b${anyOf(`physics, gravity, wind, particle, collision, friction, velocity, noise, jitter,
      turbulence, flicker, dice, die, coin, roll, tick, timestep, monte, brownian, random walk, mutation, decay, trial,
      fisica, gravedad, gravidade`)}s?\b|物理|重力|碰撞`,
    catches: "Simulate a gust of wind.",
    spares: "Simulate the gateway.",
  },
  {
    name: "what a user or a platform does",
    pattern: pattern`\b${anyOf(String.raw`click, tap, key\w*, mouse, touch, hover, focus, blur, scroll, drag, paste,
      native, browser, behaviou?r, polyfill, microtask, human, indeterminate, visual, effect, smoother, transition,
      animation, clic, clique, animacion, animacao, efecto, efeito`)}s?\b|点击|點擊|动画|動畫|效果`,
    catches: "Simulate a click on the link.",
    spares: "Simulate the upload.",
  },
  {
    name: "for developers",
    pattern: /\b(?:for|in|during) (?:local )?(?:dev|development|tests?|testing)\b/,
    catches: "Use a mock client for local development.",
    spares: "Use a mock client.",
  },
  {
    name: "one real thing by means of another",
    pattern: /\bby (?!wait|delay|sleep|add|return|generat|log)\w+ing\b/,
    catches: "Simulate a stream by chunking the answer.",
    spares: "Simulate the bank by waiting.",
  },
  {
    name: "a sample that is the feature",
    pattern: /\b(?:previews?|onboarding|tour|skeleton|vista previa|pre-?visualizacao)\b|预览|預覽/,
    catches: "Sample data for the letter preview",
    spares: "Sample data for the letters",
  },
];
