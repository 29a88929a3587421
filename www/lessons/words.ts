// A step's words, with the numbers of its run in them.

import type { Told } from "../drafts/open.ts";
import { runIn } from "../engine/links.ts";
import type { Player } from "../engine/player.ts";
import type { Run } from "../engine/run.ts";
import type { Outline } from "../engine/types.ts";
import { outline } from "../generated/driftcache.js";
import { filled, holds, type Lookup, momentLink } from "./facts.ts";
import type { Prediction, Step } from "./format.ts";

function lookupIn(run: Run): Lookup {
  const [sides, setup] = [run.sides.value, run.setup.value];
  return (name) => {
    const side = Number(name.startsWith("b."));
    const [key, readout] = [name.slice(2 * side), sides[side]];
    const metric = readout?.metrics.find(([metric]) => metric.key === key);
    const recent = readout?.charts.find((chart) => `recent.${chart.key}` === key)?.recent;
    const fact = readout?.facts.find(([fact]) => fact === key)?.[2];
    const controls = [
      ...(setup?.comparison?.sides[side] ?? []),
      ...(setup?.groups.flatMap((it) => it.controls) ?? []),
    ];
    const control = readout && controls.find((control) => control.key === key);
    if (recent) return [recent[0], recent[1]];
    if (metric) return [metric[3], metric[1]];
    return fact === undefined ? control && [control.number, control.text] : [fact, String(fact)];
  };
}

/** The moment at which watching ends, within the run and not before the one on show. */
export function endOf(until: string, run: Run, player: Player): number {
  const { time }: Outline = outline(momentLink(until));
  return Math.max(Math.min(time ?? 0, run.setup.value?.span.end ?? 0), player.view.time);
}

const unmet = (conditions: string[], lookup: Lookup): string[] =>
  conditions.filter((condition) => !holds(condition, lookup));

function prompts({ task, prediction }: Step, lookup: Lookup): Pick<Told, "task" | "asks"> {
  const asks = prediction ? [prediction.question, ...prediction.options.map((it) => it.text)] : [];
  return { task: filled(task, lookup), asks: asks.map((text) => filled(text, lookup)) };
}

/** For a run that stands at the step's link. */
export function opening(step: Step, run: Run): Told {
  const lookup = lookupIn(run);
  return {
    ...prompts(step, lookup),
    text: filled(step.text, lookup),
    unmet: unmet(step.shows, lookup),
    run: runIn(run.link.value),
    watching: Boolean(step.until),
  };
}

/** For one that stands at the step's `until`. */
export function ending(step: Step, told: Told, run: Run): Told {
  const lookup = lookupIn(run);
  return {
    ...told,
    ...prompts(step, lookup),
    text: step.after ? filled(step.after, lookup) : told.text,
    unmet: [...told.unmet, ...unmet(step.after_shows, lookup)],
    watching: false,
  };
}

/** For one that stands where the prediction is answered. */
export function judged({ options, shows, answer }: Prediction, told: Told, run: Run): Told {
  const lookup = lookupIn(run);
  const right = options.findIndex((it) => ("when" in it ? holds(it.when, lookup) : it.right));
  return {
    ...told,
    watching: false,
    unmet: [...told.unmet, ...unmet(shows, lookup)],
    verdict: { right, answer: filled(answer, lookup) },
  };
}
