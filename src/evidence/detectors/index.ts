import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import comment from "./comment.js";
import control from "./control.js";
import data from "./data.js";
import elision from "./elision.js";
import figure from "./figure.js";
import handler from "./handler.js";
import name from "./name.js";
import random from "./random.js";
import { cluesIn, type Detector } from "./shared/detector.js";
import text from "./text.js";
import value from "./value.js";
import wait from "./wait.js";

/** The detectors whose clues say most come first, and give a placeholder with several clues its words. */
export const DETECTORS = [elision, comment, text, wait, name, data, value, random, figure, handler, control];

const visitsOnlyJsx = ({ visit }: Detector) => Object.keys(visit).every((type) => type.startsWith("JSX"));
const WITHOUT_MARKUP = DETECTORS.filter((detector) => !visitsOnlyJsx(detector));

/** The detectors that can find something in a file. A `.ts` file has no JSX. */
export function detectorsFor(path = ""): readonly Detector[] {
  return /\.[cm]?ts$/.test(path) ? WITHOUT_MARKUP : DETECTORS;
}

/** What all the detectors find in a file, in source order. */
export const cluesOf = memoize((model: Model) => cluesIn(model, detectorsFor(model.parsed.filename)));
