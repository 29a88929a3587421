import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { DialogProps } from "../app/Dialogs.tsx";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { Icon } from "../common/Icon.tsx";
import type { Claim, Judged, Verdict } from "../engine/types.ts";
import { counted, Drawing, Exports, Fault, Working } from "../experiments/Output.tsx";
import { Docket } from "../generated/driftcache.js";
import type { Papers } from "./papers.ts";

const SEEDS = [2, 3, 5, 10, 20, 50];
const MEANINGS: Record<Verdict, string> = {
  holds: "The direction is significant, and any printed size is met within a third.",
  direction: "The direction is significant, and the size differs.",
  differs: "Our runs do not show the printed effect.",
};

const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);

export function PapersDialog({ run, editor, batches, onClose }: DialogProps): JSX.Element {
  const { papers } = batches;
  const [seeds, verdicts] = [useCell(papers.seeds), useCell(papers.verdicts)];
  const [chosen, trials] = [useCell(papers.chosen), useCell(papers.trials)];
  const busy = useCell(papers.pool.busy);
  const claims = useMemo(() => papers.claims(), [papers, seeds]);
  const claim = claims.find(({ id }) => id === chosen) ?? claims[0];
  const judged = claim && verdicts.get(claim.id);
  const file = useCell(run.setup)?.trace ? editor.file : null;
  const sheet = useRef<HTMLElement>(null);
  const choose = (id: string): void => {
    papers.chosen.value = id;
    sheet.current?.scrollIntoView({ block: "nearest" });
  };
  const state = ({ id, runs }: Claim): JSX.Element => {
    const trial = trials.find(({ claim, done }) => busy && claim.id === id && done < claim.runs);
    const verdict = verdicts.get(id)?.outcome.verdict;
    if (trial)
      return <small>{trial.done ? `${trial.done} of ${trial.claim.runs}` : "waiting"}</small>;
    return verdict ? <Stamp verdict={verdict} /> : <small>{counted(runs)} runs</small>;
  };
  return (
    <Dialog
      kind="workspace"
      title="Papers"
      about="Each published result, run again at its paper's settings over paired seeds."
      onClose={onClose}
    >
      <div class="plan">
        <Settings papers={papers} file={file} />
        <Fault pool={papers.pool} />
        {busy ? (
          <Working
            pool={papers.pool}
            done={total(trials.map(({ done }) => done))}
            runs={total(trials.map(({ claim }) => claim.runs))}
          />
        ) : (
          <button type="button" onClick={() => papers.start(claims)}>
            Test all {claims.length}: {counted(total(claims.map(({ runs }) => runs)))} runs
          </button>
        )}
        <ul class="claims" aria-label="Claims">
          {claims.map((entry) => (
            <li key={entry.id}>
              <button type="button" aria-current={entry === claim} onClick={() => choose(entry.id)}>
                <span>{entry.id}</span>
                {state(entry)}
              </button>
            </li>
          ))}
        </ul>
      </div>
      {claim && (
        <section ref={sheet} class="results" aria-label={claim.id}>
          <blockquote>
            <cite>{claim.source}</cite>
            {claim.printed}
          </blockquote>
          <div class="tools">
            {!busy && (
              <button
                type="button"
                class={judged ? undefined : "primary"}
                onClick={() => papers.start([claim])}
              >
                <Icon name={judged ? "replay" : "play"} />
                {judged ? "Test again" : "Test this claim"}: {counted(claim.runs)} runs
              </button>
            )}
            {judged && (
              <>
                <button
                  type="button"
                  onClick={() =>
                    editor.apply({ kind: "link", link: judged.outcome.link }).then(onClose)
                  }
                >
                  <Icon name="play" />
                  Watch a run
                </button>
                <Exports name={claim.id} svg={judged.svg} fault={papers.pool.fault} />
              </>
            )}
          </div>
          {judged ? (
            <Findings judged={judged} />
          ) : (
            <p class="blank">Our figure and the verdict appear here once this claim has run.</p>
          )}
        </section>
      )}
    </Dialog>
  );
}

function Settings({ papers, file }: { papers: Papers; file: File | null }): JSX.Element {
  const [seeds, supplied] = [useCell(papers.seeds), useCell(papers.supplied)];
  // What the user said of one file does not hold for the next.
  useLayoutEffect(() => {
    if (supplied && supplied.file !== file) papers.supply(null, "");
  }, [papers, supplied, file]);
  const reseed = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    papers.seeds.value = Number(currentTarget.value);
  };
  return (
    <>
      <div class="field">
        <label for="seeds">Seeds</label>
        <select id="seeds" value={seeds} onChange={reseed}>
          {SEEDS.map((count) => (
            <option key={count}>{count}</option>
          ))}
        </select>
      </div>
      {file ? (
        <div class="field choice">
          <label for="paper-trace">{file.name} is</label>
          <select
            id="paper-trace"
            value={supplied?.trace ?? ""}
            onChange={({ currentTarget }) => papers.supply(file, currentTarget.value)}
          >
            <option value="">none of the papers' traces</option>
            {Docket.traceNames().map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <p>Other claims run on synthetic look-alikes.</p>
        </div>
      ) : (
        <p class="hint">
          Claims run on synthetic look-alikes, unless you open a paper's trace first.
        </p>
      )}
    </>
  );
}

function Stamp({ verdict }: { verdict: Verdict }): JSX.Element {
  return (
    <span class={`stamp ${verdict}`} title={MEANINGS[verdict]}>
      {verdict}
    </span>
  );
}

function Findings({ judged: { outcome, svg } }: { judged: Judged }): JSX.Element {
  return (
    <div class="findings">
      <Drawing svg={svg} />
      <div class="verdict">
        <p role="status">
          <Stamp verdict={outcome.verdict} /> {MEANINGS[outcome.verdict]}
        </p>
        <p class="hint">
          {outcome.seeds} seeds on {outcome.traces.join(" and ")}. A claim takes the weakest verdict
          of its parts.
        </p>
        <ul>
          {outcome.findings.map(({ what, verdict, printed, measured }, at) => (
            <li key={at}>
              <h3>{what}</h3>
              <Stamp verdict={verdict} />
              <dl>
                <dt>Printed</dt>
                <dd>{printed}</dd>
                <dt>Ours</dt>
                <dd>{measured}</dd>
              </dl>
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
