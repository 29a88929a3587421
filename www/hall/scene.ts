// What the lecturer's page tells the phones of its stage.

import type { Desk } from "../drafts/desk.ts";
import { runIn } from "../engine/links.ts";
import type { View } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import type { Place, Tutor } from "../lessons/tutor.ts";

export type HallParts = Parts & { tutor: Tutor; desk: Desk };

export interface Shown {
  link: string;
  /** Names the trace that the server holds, if the link needs it. */
  trace: { name: string; id: number } | null;
  /** The link's moment and picks, which a phone can take up without running the link again. */
  view: View;
  /** Whether the clock runs. Narration is sent step by step. */
  runs: boolean;
  speed: number;
}

/** A scene on a trace that the lecturer has not agreed to send is withheld, and so is the trace's name. */
export type Scene = Shown | "withheld";

/** The scenario and the lesson's step. While these stay, a phone has nothing to open. */
export const gistOf = (scene: Scene): string => (scene === "withheld" ? scene : runIn(scene.link));

/** Ties a vote to the step that asks it. */
export const topicOf = (place: Place | null): string =>
  place ? `${place.index + 1} ${[...place.lesson.title].slice(0, 100).join("")}` : "";
