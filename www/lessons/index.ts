// The lessons that come with the page, in their order, by the names that addresses use.

import paths from "./1-paths.toml";
import centres from "./2-centres.toml";
import keeping from "./3-keeping.toml";
import freshness from "./4-freshness.toml";
import failure from "./5-failure.toml";
import friends from "./6-friends.toml";
import hamlet from "./7-hamlet.toml";
import broadcast from "./8-broadcast.toml";
import consistency from "./9-consistency.toml";

export const LESSONS = new Map(
  Object.entries({
    paths,
    centres,
    keeping,
    freshness,
    failure,
    friends,
    hamlet,
    broadcast,
    consistency,
  }),
);
