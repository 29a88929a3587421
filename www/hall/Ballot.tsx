// A vote: its options, which become its bars.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { Lecturer } from "./lecturer.ts";
import type { Student } from "./student.ts";
import type { Vote } from "./wire.ts";

interface Props {
  own: Lecturer | Student;
  vote: Vote;
  /** The right option, once the answer has played. */
  right?: number;
}

const ROUNDS = ["1st", "2nd"];

export const voteName = ({ round }: Vote): string => (round > 1 ? "Second vote" : "Vote");

/** Each is as long as its share of its own round's answers. */
function Bars({ tallies, option }: { tallies: number[][]; option: number }): JSX.Element {
  const bar = (tally: number[], round: number): JSX.Element => {
    const [count = 0, all] = [tally[option], tally.reduce((sum, it) => sum + it)];
    return (
      <div key={round} class="tally" data-earlier={round + 1 < tallies.length || undefined}>
        {tallies.length > 1 && <small>{ROUNDS[round]} </small>}
        <i style={{ "--share": count / (all || 1) }} />
        <b>{count} </b>
      </div>
    );
  };
  return <>{tallies.map(bar)}</>;
}

export function Ballot({ own, vote, right }: Props): JSX.Element {
  const [refusal, box] = [useCell(own.refusal), useRef<HTMLFieldSetElement>(null)];
  const { text, options, question, round, tallies, mine } = vote;
  useEffect(() => {
    own.refusal.value = null;
    if (right === undefined) box.current?.scrollIntoView({ block: "nearest" });
  }, [own, question, round, !tallies]);
  const face = (label: string, option: number): JSX.Element => (
    <>
      {right === option && <Icon name="check" />}
      <span>{label} </span>
      {mine === option && <small>your answer </small>}
    </>
  );
  const choice = (label: string, option: number): JSX.Element =>
    own instanceof Lecturer || tallies ? (
      <div key={option} class="option" data-right={right === option || undefined}>
        <p>{face(label, option)}</p>
        {tallies && <Bars tallies={tallies} option={option} />}
      </div>
    ) : (
      <button
        key={option}
        type="button"
        aria-pressed={mine === option}
        onClick={() => own.answer(vote, option)}
      >
        {face(label, option)}
      </button>
    );
  return (
    // Bars have no buttons, and the keyboard must be able to scroll them.
    <fieldset ref={box} class="ballot" tabIndex={tallies ? 0 : undefined}>
      <legend>{text}</legend>
      {options.map(choice)}
      <Refusal text={refusal} />
      {!tallies && !(own instanceof Lecturer) && (
        <p role="status">
          {voteName(vote)} open.{" "}
          {mine === null ? "Tap your answer." : "You may change your answer."}
        </p>
      )}
    </fieldset>
  );
}
