// The card beside the stage: the lesson's, with the room's vote if that is on its step, or else the vote's own.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { LessonCard } from "../lessons/LessonCard.tsx";
import { Ballot } from "./Ballot.tsx";
import { Lecturer } from "./lecturer.ts";
import { member } from "./member.ts";
import { type HallParts, topicOf } from "./scene.ts";
import type { Student } from "./student.ts";
import type { Vote } from "./wire.ts";

export function Card(parts: HallParts): JSX.Element {
  const own = useCell(member);
  return own ? <InRoom {...parts} own={own} /> : <LessonCard {...parts} />;
}

function InRoom({ own, ...parts }: HallParts & { own: Lecturer | Student }): JSX.Element {
  const [{ vote }, following] = [useCell(own.wire.news), useCell(own.following)];
  const [place, told] = [useCell(parts.tutor.place), useCell(parts.tutor.told)];
  const fault = useCell(own.fault);
  if (vote && place && vote.topic === topicOf(place)) {
    const ballot = <Ballot own={own} vote={vote} right={told?.verdict?.right} />;
    return <LessonCard {...parts} ballot={ballot} />;
  }
  // Otherwise the vote's step is about to come, or has just gone.
  const standsAlone = vote?.topic === "" || (following && (!place || fault));
  // A student who has gone their own way is interrupted only to vote.
  const isAway = !(own instanceof Lecturer || following);
  if (!vote || !(isAway ? !vote.tallies : standsAlone)) return <LessonCard {...parts} />;
  return <VoteCard key={vote.question} own={own} vote={vote} player={parts.player} />;
}

type VoteProps = Pick<HallParts, "player"> & { own: Lecturer | Student; vote: Vote };

function VoteCard({ own, vote, player }: VoteProps): JSX.Element {
  const [hasPlayed, setPlayed] = useState(false);
  const play = async (lecturer: Lecturer): Promise<void> => {
    if (!(await lecturer.order("show"))) return;
    setPlayed(true);
    player.play(true);
  };
  const isAsking = !vote.tallies || (own instanceof Lecturer && !hasPlayed);
  return (
    <section class="lesson vote card" aria-label="Vote" data-asking={isAsking || undefined}>
      <div class="telling">
        <Ballot own={own} vote={vote} />
      </div>
      {own instanceof Lecturer && (
        <div class="actions">
          <button type="button" onClick={() => own.order("dismiss")}>
            Done
          </button>
          <button type="button" class="primary" onClick={() => play(own)}>
            Play the answer
          </button>
        </div>
      )}
    </section>
  );
}
