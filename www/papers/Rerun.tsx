// Where a claim's results come from, and running it again here.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import type { Claim } from "../engine/types.ts";
import { counted, Working } from "../experiments/Output.tsx";
import { ClaimChecker } from "../generated/driftcache.js";
import type { Papers } from "./papers.ts";

const SEEDS = [2, 3, 5, 10, 20, 50];

const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);

export function Rerun(props: { papers: Papers; claim: Claim; file: File | null }): JSX.Element {
  const { papers, claim, file } = props;
  const [seeds, trials] = [useCell(papers.seeds), useCell(papers.trials)];
  const [busy, command] = [useCell(papers.pool.busy), useCell(papers.command)];
  const claims = useCell(papers.all).flatMap((paper) => paper.claims);
  const own = useCell(papers.verdicts).get(claim.recorded.outcome.id);
  const { outcome } = own ?? claim.recorded;
  const isReal = outcome.traces.some((trace) => !trace.endsWith("(synthetic)"));
  const runs = (some: Claim[]): string => counted(seeds * total(some.map(({ runs }) => runs)));
  const reseed = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    papers.seeds.value = Number(currentTarget.value);
  };
  return (
    <section class="rerun">
      <h3>Run it yourself</h3>
      <p role="status">
        {own ? "These results were made in this browser" : "These results ship with Driftcache"},
        over {outcome.seeds} seeds on {outcome.traces.join(" and ")}.{" "}
        {isReal &&
          !outcome.link.includes("&trace=") &&
          "The trace itself cannot ship, so Watch and a new run use a synthetic look-alike until you open that file with Open trace."}
      </p>
      {!own && <code>{command.replace("reproduce", `reproduce ${outcome.id}`)}</code>}
      {busy ? (
        <Working
          onCancel={() => papers.pool.cancel()}
          done={total(trials.map(({ done }) => done))}
          runs={total(trials.map(({ runs }) => runs))}
        />
      ) : (
        <div class="tools">
          <button type="button" class="primary" onClick={() => papers.start([claim])}>
            <Icon name="replay" />
            Run this claim again: {runs([claim])} runs
          </button>
          <button type="button" onClick={() => papers.start(claims)}>
            Run all {claims.length}: {runs(claims)} runs
          </button>
          <label>
            Seeds{" "}
            <select value={seeds} onChange={reseed}>
              {SEEDS.map((count) => (
                <option key={count}>{count}</option>
              ))}
            </select>
          </label>
          {file && <OwnTrace papers={papers} file={file} />}
        </div>
      )}
    </section>
  );
}

function OwnTrace({ papers, file }: { papers: Papers; file: File }): JSX.Element {
  return (
    <label>
      {file.name} is{" "}
      <select
        value={useCell(papers.supplied)?.trace ?? ""}
        onChange={({ currentTarget }) => papers.supply(file, currentTarget.value)}
      >
        <option value="">none of the papers' traces</option>
        {ClaimChecker.traceNames().map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}
