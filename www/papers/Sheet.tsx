// One claim: its figure under both readings, its checks, and the assumptions that decide it.

import type { JSX } from "preact";
import type { Cell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import type { ClaimOutcome, Finding, Judged } from "../engine/types.ts";
import { Drawing, Exports } from "../results/Drawing.tsx";
import { READINGS } from "./ReadingSwitch.tsx";
import { MEANINGS, Stamp } from "./Stamp.tsx";

type Watch = (link: string) => void;
interface Props {
  outcome: ClaimOutcome;
  watch: Watch;
}

export function Figures(props: { judged: Judged; fault: Cell<string | null> }): JSX.Element {
  const { outcome, svgs } = props.judged;
  const figure = (reading: keyof typeof READINGS, svg: string): JSX.Element => {
    const { verdict } = reading === "paper" ? outcome.paper : outcome;
    return (
      <figure aria-label={READINGS[reading]}>
        <Drawing svg={svg} />
        <figcaption>
          <span>
            <Stamp verdict={verdict} /> {MEANINGS[verdict]}
          </span>
          <Exports name={`${outcome.id}-${reading}`} svg={svg} fault={props.fault} />
        </figcaption>
      </figure>
    );
  };
  return (
    <div class="both-readings">
      {figure("equal", svgs[0])}
      {figure("paper", svgs[1])}
    </div>
  );
}

/** How what Watch opens differs from what a row reports. */
export function Watching(props: {
  outcome: ClaimOutcome;
  file: File | null;
  trace?: string;
}): JSX.Element {
  const { outcome, file, trace } = props;
  const network = (name: string): string => {
    if (outcome.findings.every(({ link }) => link.includes("&trace="))) return `It uses ${name}.`;
    const leaves = `leaves ${name} for a synthetic network`;
    return trace
      ? `Where the paper did not use ${trace}, it ${leaves}.`
      : `It ${leaves}, unless you say below that it is a trace which this claim uses.`;
  };
  return (
    <p class="hint watching">
      {outcome.distribution
        ? "Watch plays one seed, and opens the figure whose parts a row compares."
        : "Watch plays one seed. Where a row averages along the axis, it takes the middle."}{" "}
      {file && network(file.name)}
    </p>
  );
}

export function Deciders({ outcome, watch }: Props): JSX.Element {
  const crux = outcome.findings[outcome.crux];
  if (!crux || !outcome.assumptions.length) {
    return (
      <section class="deciders">
        <h3>What decides it</h3>
        <p>No assumption that we know of bears on this claim, so both readings give one result.</p>
      </section>
    );
  }
  const size = ({ effect }: (typeof outcome.assumptions)[number]): number =>
    Math.abs(effect?.mean ?? 0);
  const isInert = ({ effect }: (typeof outcome.assumptions)[number]): boolean =>
    effect?.mean === 0 && effect.half === 0;
  const inert = outcome.assumptions.filter(isInert).map(({ label }) => label);
  return (
    <section class="deciders">
      <h3>What decides it</h3>
      <p>
        The check is “{crux.what}”. The paper prints <b>{crux.printed}</b>, and equal powers give{" "}
        <b>{crux.measured}</b>. Each row switches one assumption on, over the same seeds.
      </p>
      <table hidden={inert.length === outcome.assumptions.length}>
        <thead>
          <tr>
            <th>Assumption</th>
            <th>Moves it by</th>
            <th>To</th>
          </tr>
        </thead>
        <tbody>
          {outcome.assumptions
            .filter((it) => !isInert(it))
            .toSorted((a, b) => size(b) - size(a))
            .map(({ key, label, words, source, stated, moves, finding, link }) => (
              <tr key={key}>
                <th scope="row">
                  <strong>{label}</strong>{" "}
                  <small>{stated ? "in the paper's reading" : "left open by the text"}</small>
                  <p>
                    {words} <cite>{source}</cite>
                  </p>
                </th>
                <td class="moves">{moves}</td>
                <Result finding={finding} open={() => watch(link)} about={`${label}, off and on`} />
              </tr>
            ))}
        </tbody>
      </table>
      {inert.length > 0 && <p class="hint">These change nothing here: {inert.join(" · ")}.</p>}
    </section>
  );
}

export function Checks({ outcome, watch }: Props): JSX.Element {
  const result = (reading: string, finding?: Finding): JSX.Element | undefined =>
    finding && (
      <Result
        finding={finding}
        open={() => watch(finding.link)}
        about={`${finding.what}, ${reading.toLowerCase()}`}
      />
    );
  return (
    <section class="checks">
      <h3>Every check</h3>
      <table>
        <caption>
          Changes are paired by seed, with 95% intervals. A claim takes its weakest check's verdict.
        </caption>
        <thead>
          <tr>
            <th>Check</th>
            <th>Printed</th>
            <th>{READINGS.equal}</th>
            <th>{READINGS.paper}</th>
          </tr>
        </thead>
        <tbody>
          {outcome.findings.map((finding, at) => (
            <tr key={at}>
              <th scope="row">{finding.what}</th>
              <td>{finding.printed}</td>
              {result(READINGS.equal, finding)}
              {result(READINGS.paper, outcome.paper.findings[at])}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function Result(props: { finding: Finding; about: string; open: () => void }): JSX.Element {
  return (
    <td class="result">
      <span class="measured">{props.finding.measured}</span>
      <Stamp verdict={props.finding.verdict} />
      <button type="button" class="plain" aria-label={`Watch: ${props.about}`} onClick={props.open}>
        <Icon name="play" />
        Watch
      </button>
    </td>
  );
}
