import cachedata from "../../policies/cachedata.rhai";
import fill from "../../policies/fill.rhai";
import random from "../../policies/random.rhai";
import smallest from "../../policies/smallest.rhai";
import stars from "../../policies/stars.rhai";
import updates from "../../policies/updates.rhai";

/** The first is where a newcomer starts. */
export const EXAMPLES = [smallest, random, cachedata, fill, stars, updates];
