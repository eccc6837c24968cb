import { anyOf, pattern } from "../prose/wording.js";
import type { Admission } from "./admission.js";

const FEATURE = anyOf("features?, functionality, function, page, section, module, integration, view, tab, dashboard");
const PART_OF_PAGE = anyOf("chart, graph, map, visuali[sz]ation, calendar, content, component, form, table, editor");
const LATER = String.raw`(?:soon|later|in (?:a |an |the )?(?:future|next|upcoming|later) (?:update|release|version|phase)|in the future)\b`;

/** English in which a program tells its user, or its log, that a feature is missing. */
export const ANNOUNCEMENTS: readonly Admission[] = [
  {
    name: "on its way",
    cues: [
      "soon",
      "future update",
      "future release",
      "future version",
      "future phase",
      "in the future",
      "next update",
      "next release",
      "next version",
      "next phase",
      "upcoming",
    ],
    where: "text",
    ways: [
      [
        /\bcoming soon\b(?! (?:page|mode|banner|badge|label|to (?:a |the )?(?:theat|cinema)))/,
        "Charts are coming soon.",
      ],
      [
        pattern`\b(?:will be|to be) (?:added|implemented|supported) ${LATER}`,
        "Filters will be added in a future update.",
      ],
      [
        /\bwill be available in (?:a |an |the )?(?:future|next|upcoming) (?:update|release|version|phase)/,
        "Closing an account will be available in a future update.",
      ],
      [
        pattern`\b(?:${FEATURE}|${PART_OF_PAGE}|analysis|settings) will be available soon\b`,
        "This feature will be available soon.",
      ],
      [
        /\bcoming in (?:a |an |the )?(?:future|next|upcoming) (?:update|release|version|phase)/,
        "Export is coming in the next release.",
      ],
    ],
    spares: "Your order will be available soon.",
  },
  {
    name: "not written yet",
    cues: ["implemented"],
    where: "text",
    ways: [
      [
        /(?:\bnot|n't) (?:been )?yet (?:been |fully )?implemented\b(?! (?:in|by|on)\b)/,
        "PDF output is not yet implemented",
      ],
      [/(?:\bnot|n't) (?:been |fully )?implemented yet\b(?! (?:in|by|on)\b)/, "Sharing isn't implemented yet"],
      [/(?:\bnot|n't) implemented in this (?:demo|prototype|mvp)\b/, "Not implemented in this demo"],
      [pattern`\b${FEATURE} (?:is )?not implemented\W*$`, "Print function not implemented"],
      [/\b(?:will|to) be implemented(?: here| in phase|\W*$)/, "The editor will be implemented here"],
    ],
    spares: "The walls are implemented as sprites.",
  },
  {
    name: "being built",
    cues: ["under construction", "under development", "in development", "being developed"],
    where: "text",
    ways: [
      [
        pattern`\b${FEATURE} (?:is |are )?(?:currently |still )?(?:under construction|under development|in development(?! mode)|being developed)\b`,
        "This page is under construction.",
      ],
    ],
    spares: "The bridge is under construction.",
  },
  {
    name: "a hole in a page",
    cues: ["placeholder", "goes here", "will go here"],
    where: "text",
    ways: [
      [pattern`\b${PART_OF_PAGE} placeholder\W*$`, "Revenue chart placeholder"],
      [/\b(?:chart|graph|map|visuali[sz]ation|calendar) (?:goes|will go) here\b/, "Map goes here"],
    ],
    spares: "Your rows will appear here.",
  },
];
