import { anyOf, pattern } from "../evidence/code/wording.js";
import { wordsInName } from "../evidence/prose/names.js";
import { entryText, isNote, isOpen, shownNameOf, type Entry } from "./entries.js";

/** What is at stake while an item is unfinished. */
export type Risk = "access" | "money" | "secret";

/**
 * The words that name each risk. Those with another common sense in code, such as "token", "role" and "transaction",
 * count only in a phrase.
 */
const TOPICS: readonly { readonly risk: Risk; readonly words: RegExp }[] = [
  {
    risk: "secret",
    words: pattern`\b${anyOf(`secrets?, (?:api|private|signing|encryption|access) ?keys?, encrypt, encryption, decrypt,
      decryption`)}\b`,
  },
  {
    risk: "access",
    words: pattern`\b${anyOf(`auth, oauth, authenticat[a-z]+, authori[sz][a-z]+, log ?in, logged in, sign ?in, signed in,
      sign ?up, passwords?, credentials?, permissions?, jwt, otp, mfa, two factor, sso, rbac, access control,
      (?:is|require|check) admin, admin (?:check|role|access|only|rights|user), (?:user|check) roles?, role check,
      (?:allow|grant)s? (?:all |full )?access, (?:verify|validate) (?:the )?(?:token|session|signature),
      (?:email|signature) verification, (?:mock|fake|demo|default|hard ?coded) user id`)}\b`,
  },
  {
    risk: "money",
    words: pattern`\b${anyOf(`pay, payments?, payouts?, payroll, billing, refunds?, stripe, paypal, razorpay, paystack,
      credit card, charge (?:the )?(?:card|customer|user), checkout (?:page|session|process|flow), place order,
      purchase, withdrawal request, withdraw funds, deposit, escrow, donate, wallet balance`)}\b`,
  },
];

/** A dead button called "Log in" lets nobody in, and neither does a figure or a comment for missing code. */
const HARMLESS_EVIDENCE = new Set(["control", "figure", "random", "elision"]);

/** The risk that an item's own words name, or else the name of its declaration. */
export function riskOf(entry: Entry): Risk | undefined {
  if (!mayBeRisk(entry)) return undefined;
  return riskNamedIn(ownWordsOf(entry)) ?? riskNamedIn(shownNameOf(entry));
}

/** How plainly an item is about its risk. Its own words count for more than the name of its declaration. */
export function weightOfRisk(entry: Entry): number {
  let weight = 0;
  if (riskNamedIn(ownWordsOf(entry))) weight += 2;
  if (riskNamedIn(shownNameOf(entry))) weight += 1;
  return weight;
}

function mayBeRisk(entry: Entry): boolean {
  if (!isOpen(entry)) return false;
  if (entry.kind === "annotation") return entry.content === "Code";
  return !isNote(entry) || !HARMLESS_EVIDENCE.has(entry.evidence ?? "");
}

function ownWordsOf(entry: Entry): string {
  const stubText = entry.kind === "annotation" ? entry.stubText : undefined;
  return entryText(entry) || (stubText ?? "");
}

function riskNamedIn(text: string): Risk | undefined {
  const plain = wordsInName(text).join(" ");
  return TOPICS.find(({ words }) => words.test(plain))?.risk;
}
