// An answer to a challenge of settings, as a draft holds it: "k=3, refresh=dat".

import type { Setup } from "../engine/types.ts";
import { departure } from "../generated/driftcache.js";
import type { Challenge } from "./homework.ts";

/** There is none while another scene is on the stage. */
export function settingsOn(setup: Setup | null, { link, controls }: Challenge): string | undefined {
  if (setup?.preset !== new URLSearchParams(link).get("preset")) return;
  const all = setup.groups.flatMap((group) => group.controls);
  return controls.map(({ key }) => `${key}=${all.find((it) => it.key === key)?.text}`).join(", ");
}

/** The challenge's link with an answer in it, unless its file has changed and no longer allows that. */
export function answered({ link, text }: Challenge, settings?: string): string {
  if (!settings) return link;
  const pairs = settings.split(", ").map((it) => it.split("="));
  const others = link
    .split("&")
    .filter((field) => pairs.every(([key]) => !field.startsWith(`${key}=`)));
  const whole = [...others, ...pairs.map((it) => it.map(encodeURIComponent).join("="))].join("&");
  return departure(text, whole) ? link : whole;
}
