import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import type { Claim, Distribution, Judged } from "../engine/types.ts";
import { Fault } from "../experiments/Output.tsx";
import type { DialogProps } from "../layout/parts.ts";
import type { Papers } from "./papers.ts";
import { Rerun } from "./Rerun.tsx";
import { Checks, Deciders, Figures, Watching } from "./Sheet.tsx";
import { Stamp } from "./Stamp.tsx";

/** The claim to open on: the best known result of the first paper. */
const FIRST = "ncl-success";

type Props = DialogProps & {
  papers: Papers;
  /** Puts a row on the stage. */
  onWatch: (link: string, distribution: Distribution | null) => void;
};

export function PapersDialog({ run, editor, papers, onWatch, onClose }: Props): JSX.Element {
  const [all, verdicts] = [useCell(papers.all), useCell(papers.verdicts)];
  const [chosen, supplied] = [useCell(papers.chosen) || FIRST, useCell(papers.supplied)];
  // A file that has been named stays at hand while a row on another network is watched.
  const own = editor.files.trace ?? editor.files.carried ?? null;
  const file = useCell(run.setup)?.trace || supplied?.file === own ? own : null;
  // What the user said of one file does not hold for the next.
  useLayoutEffect(() => {
    if (supplied && supplied.file !== file) papers.supply(null, "");
  }, [papers, supplied, file]);
  const judged = ({ recorded }: Claim): Judged => verdicts.get(recorded.outcome.id) ?? recorded;
  const claim = all.flatMap(({ claims }) => claims).find((it) => judged(it).outcome.id === chosen);
  const outcome = claim && judged(claim).outcome;
  const sheet = useRef<HTMLElement>(null);
  const watch = (link: string): void => onWatch(link, outcome?.distribution ?? null);
  const choose = (id: string): void => {
    papers.chosen.value = id;
    sheet.current?.scrollTo(0, 0);
    sheet.current?.scrollIntoView({ block: "nearest" });
  };
  return (
    <Dialog
      kind="workspace"
      title="Papers"
      about="Each published claim, run twice: with equal powers for every scheme, and as its paper says."
      onClose={onClose}
    >
      <nav class="plan claims" aria-label="Claims">
        {all.map(({ title, authors, claims }) => (
          <section key={title}>
            <h3>{title}</h3>
            <p class="hint">{authors}</p>
            {claims.map(judged).map(({ outcome: { id, title, verdict, paper } }) => (
              <button
                key={id}
                id={`claim-${id}`}
                type="button"
                aria-current={id === chosen}
                onClick={() => choose(id)}
              >
                {title}
                <small>
                  Equal <Stamp verdict={verdict} /> Paper <Stamp verdict={paper.verdict} />
                </small>
              </button>
            ))}
          </section>
        ))}
      </nav>
      <section ref={sheet} class="results claim" aria-label="The claim">
        <Fault pool={papers.pool} />
        {claim && outcome && (
          <>
            <blockquote>
              <h3>{outcome.title}</h3>
              {outcome.printed} <cite>{outcome.source}</cite>
            </blockquote>
            <Figures judged={judged(claim)} fault={papers.pool.fault} />
            <Watching outcome={outcome} file={file} trace={supplied?.trace} />
            <Deciders outcome={outcome} watch={watch} />
            <Checks outcome={outcome} watch={watch} />
            <Rerun papers={papers} claim={claim} file={file} />
          </>
        )}
      </section>
    </Dialog>
  );
}
