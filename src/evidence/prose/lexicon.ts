import { wordList } from "../code/wording.js";

/** Verbs that are hardly ever nouns: a sentence that opens with one is an instruction. */
export const PLAIN_VERBS = new Set(
  wordList(`
    accept, adapt, add, adjust, adopt, align, allow, annotate, apply, ask, assert, attach, automate, avoid, await,
    backport, bring, broaden, calculate, cancel, centralize, clarify, collapse, collect, combine, compress, compute,
    configure, confirm, connect, consider, consolidate, convert, create, debounce, decide, declare, decode,
    decouple, decrease, dedupe, deduplicate, defer, define, deprecate, describe, detect, determine, disable,
    disallow, discuss, eliminate, emit, enable, encapsulate, encode, encrypt, enforce, enhance, ensure, evaluate,
    examine, expand, explain, explore, expose, extend, extract, figure, finish, flatten, flesh, forbid, generate,
    get, give, harden, identify, ignore, implement, improve, include, inject, inline, inspect, install, integrate,
    introduce, invalidate, investigate, isolate, let, localize, make, memoize, mention, migrate, modify, obtain,
    omit, paginate, parallelize, persist, polish, precompute, prefer, prefetch, prepare, preserve, prevent,
    propagate, protect, prove, provide, prune, publish, raise, re-enable, recompute, reconsider, redact, redo,
    reduce, refactor, refine, regenerate, reimplement, reintroduce, reject, relax, remember, remove, rename,
    reorder, replace, reproduce, require, resolve, respect, restore, restrict, restructure, rethink, retire, reuse,
    revert, revise, revisit, reword, rework, rewrite, sanitize, serialize, shorten, shrink, simplify, specify, stop,
    subscribe, teach, tell, think, tidy, tighten, translate, trim, truncate, try, tune, tweak, unblock, undo, unify,
    unsubscribe, untangle, unwrap, validate, verify, warn, widen, amend, analyse, appease, buy, choose, consult,
    derive, detach, discard, distinguish, downgrade, enlarge, establish, extrapolate, gather, hoist, infer, learn,
    lengthen, lessen, mitigate, negotiate, obey, overhaul, postpone, prepend, prohibit, reassess, recheck,
    reconcile, reconnect, redefine, reevaluate, refetch, reinstate, relocate, rephrase, rerun, reschedule, retest,
    shave, solve, strengthen, suppress, survive, tackle, tolerate, unhide, unskip, unsuppress`),
);

/** Verbs that are also nouns or adjectives: "Sort the list", but "Sort order is stable". */
export const AMBIGUOUS_VERBS = new Set(
  wordList(`
    abort, abstract, account, address, archive, assign, audit, back, backfill, batch, benchmark, bind, block, bound,
    break, buffer, build, bump, bundle, cache, cap, capture, cast, catch, change, check, clamp, clean, cleanup,
    clear, clone, close, comment, compare, compile, complete, copy, correct, count, cover, cut, deal, debug,
    default, delay, delegate, delete, deploy, design, display, dispose, do, document, double-check, download, drop,
    edit, escape, estimate, exercise, exit, expire, export, factor, fail, fall, fetch, fill, filter, find, fix,
    flag, flush, fold, follow, format, forward, free, freeze, fuzz, gate, group, guard, handle, hash, hide, honor,
    honour, hook, import, increase, index, insert, instrument, iterate, join, kill, label, limit, link, lint, list,
    load, lock, log, look, loop, lower, map, mark, mask, match, measure, merge, mock, monitor, move, mute, narrow,
    open, order, override, pad, parse, partition, pass, patch, pick, pin, plug, poll, pool, port, preload, print,
    process, profile, proofread, pull, push, put, query, queue, rate-limit, read, rebuild, record, recover,
    redesign, redirect, refresh, register, release, reload, render, repair, report, research, reset, retry, return,
    review, roll, round, run, save, scale, scan, scope, secure, send, separate, set, shard, share, shift, ship,
    show, sign, skip, sort, speed, split, start, store, stream, stress-test, strip, stub, style, supply, support,
    surface, swap, switch, sync, take, test, throttle, throw, time, trace, track, treat, trigger, turn, type,
    unit-test, unpin, update, upgrade, upload, use, vet, wait, watch, wire, work, wrap, write`),
);

/** Words that start an object, so the word before them is a verb. */
export const OBJECT_OPENERS = new Set(
  wordList(`
    the, a, an, it, its, this, these, those, them, their, our, my, your, all, any, some, more, each, every, both,
    another, everything, something, sure, up, out, off, away, whether, how, why, what`),
);

/** Verbs with which a remark states a fact. Their -s forms are matched too. */
export const STATING_VERBS = new Set(
  wordList(`
    agree, allow, appear, apply, avoid, behave, belong, cascade, close, come, compare, confirm, conform, contain,
    cost, cover, depend, differ, drain, end, equal, exceed, exclude, exist, exit, expire, explain, fail, fit, flush,
    follow, go, grow, guarantee, handle, happen, hold, include, last, live, look, match, matter, mean, meet, mirror,
    occur, pass, prevent, produce, prove, reflect, rely, remain, respect, return, run, satisfy, say, scale, seem,
    show, start, stay, succeed, take, throw, use, vary, win, work`),
);

export const AUXILIARIES = new Set(
  wordList(`
    is, are, was, were, isn't, aren't, wasn't, has, have, had, does, doesn't, did, can, cannot, can't, will, won't,
    may, must, never, always`),
);

/** Words with which a clipped remark ends: "Review done", "Design approved by the team". */
export const VERDICTS = new Set(
  wordList(`
    accepted, added, agreed, applied, approved, audited, benchmarked, checked, chosen, complete, completed,
    confirmed, correct, covered, documented, done, enforced, final, fine, finished, fixed, frozen, good, guaranteed,
    implemented, included, intentional, measured, merged, ok, okay, passed, preserved, proven, removed, reviewed,
    settled, shipped, signed, stable, supported, tested, unchanged, validated, verified`),
);

/** Words after which the main clause is over. */
export const CLAUSE_ENDS = new Set(
  wordList(`
    after, although, as, because, before, how, if, once, since, so, that, though, to, unless, until, what, when,
    where, whether, which, while, who, why`),
);

/** Words that can stand before "the" without being an instruction. */
export const NON_VERBS = new Set(
  wordList(`
    about, above, across, after, against, all, almost, along, also, although, among, and, any, are, around, as, at,
    because, been, before, behind, below, beside, besides, between, beyond, both, built, but, by, call, chose,
    despite, did, does, done, during, each, either, even, except, for, found, from, given, got, had, half, has,
    have, here, how, however, i, if, in, inside, into, is, it, just, keep, kept, left, like, made, mind, near,
    neither, never, no, nor, not, note, nothing, notice, now, of, on, once, one, only, onto, or, outside, over, per,
    plus, quite, ran, rather, refer, rewrote, same, saw, see, since, so, still, such, than, that, then, there, this,
    though, through, throughout, thus, to, too, took, toward, twice, under, unless, unlike, until, upon, versus,
    via, was, we, went, were, what, when, where, whether, which, while, why, with, within, without, worth, wrote,
    yes, yet, you, again, already, always, anyway, else, ever, far, first, hence, indeed, instead, last, long, many,
    maybe, more, most, much, next, often, otherwise, overall, second, somewhat, therefore, thrice, today, well`),
);

/** Words that look like a verb with a prefix, and are nearly always a noun or an adjective. */
export const NOUNS_WITH_PREFIX = new Set(
  wordList(`
    auto-complete, pre-build, pre-order, pre-release, pre-set, pre-test`),
);

/** Words that may come before an instruction's verb. */
export const LEAD_INS = new Set(
  wordList(`
    just, also, please, then, now, next, still, only, simply, finally, first, and, but, so, additionally,
    definitely, probably, really, properly, fully, better`),
);

/** Nouns that name a property, and so make the word before them a noun too: "Sort order", "Cache size". */
export const PROPERTIES = new Set(
  wordList(`
    access, behavior, behaviour, complexity, count, format, layout, level, logic, order, path, policy, semantics,
    size, strategy, time, timeout, version`),
);

/** Stating verbs whose -s form is as often a plural, at the end of "Fix flaky test runs". */
export const ALSO_PLURALS = new Set(
  wordList(`
    costs, ends, exits, flushes, matches, passes, returns, runs, starts, throws, uses`),
);

export const PREPOSITIONS = new Set(
  wordList(`
    across, against, and, at, behind, between, by, during, for, from, in, inside, into, on, out, over, through, to,
    under, upstream, via, with, within, without`),
);
