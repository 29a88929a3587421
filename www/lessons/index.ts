// The lessons that come with the page, in their order, by the names that addresses use.

import paths from "./1-paths.toml";
import centres from "./2-centres.toml";
import keeping from "./3-keeping.toml";
import freshness from "./4-freshness.toml";
import failure from "./5-failure.toml";
import friends from "./6-friends.toml";
import hamlet from "./7-hamlet.toml";
import broadcast from "./8-broadcast.toml";
import reports from "./9-reports.toml";
import placement from "./10-placement.toml";
import consistency from "./11-consistency.toml";
import hybrids from "./12-hybrids.toml";
import fcpp from "./13-fcpp.toml";

export const COURSES: { heading: string; lessons: Record<string, string> }[] = [
  {
    heading: "The papers: five minutes each",
    lessons: { paths, centres, keeping, freshness, failure, friends, hamlet },
  },
  {
    heading: "The Mobile Caching slides: a lecture of 90 minutes",
    lessons: { broadcast, reports, placement, consistency, hybrids, fcpp },
  },
];

export const LESSONS = new Map(COURSES.flatMap(({ lessons }) => Object.entries(lessons)));
