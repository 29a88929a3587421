// Makes the table of docs/challenges.md: how often each challenge's solution passes on seeds that
// played no part in its design, and how often an answer with no idea does.

import { existsSync, readdirSync } from "node:fs";
import { natively, path } from "../browser/harness.mjs";
import { part } from "./support.mjs";

const SETS = 20;
/** The challenges were designed on seeds below 1,000. */
const FIRST_SEED = 100_000;

const passes = (mark) => mark.meets_goal && mark.within_budget;

function row(file) {
  const [name] = file.split(".");
  const answers = ["solutions", "inverted"]
    .map((folder) => path(`tests/data/${folder}/${file}`))
    .filter(existsSync);
  const sets = Array.from({ length: SETS }, (_, set) => {
    const seed = String(FIRST_SEED + 100 * set);
    // Given by its file, a challenge is tried against the idea-free answers too.
    const challenge = path(`challenges/${name}.toml`);
    const result = JSON.parse(
      natively("challenge", challenge, ...answers, "--seed", seed, "--json"),
    );
    const marks = [...result.marks.slice(0, answers.length), ...result.idea_free];
    const broken = marks.find(({ error }) => error);
    if (broken) throw new Error(`${name}: ${broken.name}: ${broken.error}`);
    return marks;
  });
  const [solved, ...fluked] = sets[0].map((_, nth) => sets.filter((it) => passes(it[nth])).length);
  const most = Math.max(...fluked);
  if (solved < SETS - 1 || most > 1) process.exitCode = 1;
  return `| \`${name}\` | ${solved} | ${fluked.length} | ${most} |`;
}

await part("challenges", () => {
  console.log(
    "| Challenge | Sets that the solution passes | Idea-free answers | Most sets that one passes |",
  );
  console.log("| --- | --- | --- | --- |");
  for (const file of readdirSync(path("tests/data/solutions"))) console.log(row(file));
});
