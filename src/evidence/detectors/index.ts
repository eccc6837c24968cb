import { memoize } from "../../collections.js";
import type { Model } from "../../core/model/model.js";
import comment from "./comment.js";
import control from "./control.js";
import elision from "./elision.js";
import handler from "./handler.js";
import name from "./name.js";
import random from "./random.js";
import { cluesIn } from "./shared/walk.js";
import text from "./text.js";
import value from "./value.js";
import wait from "./wait.js";

/** Those whose clues say most come first, and give a placeholder with several clues its words. */
export const DETECTORS = [elision, comment, text, wait, name, value, random, handler, control];

/** What all the detectors find in a file, in source order. */
export const cluesOf = memoize((model: Model) => cluesIn(model, DETECTORS));
