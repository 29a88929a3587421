// The line under the header, while this tab is in a room.

import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { DialogButton } from "../layout/DialogButton.tsx";
import { voteName } from "./Ballot.tsx";
import { Lecturer } from "./lecturer.ts";
import { member, takePart } from "./member.ts";
import { counted, shortAddress } from "./Room.tsx";
import type { HallParts } from "./scene.ts";
import type { Student } from "./student.ts";

const LOST = "The connection is lost. Trying again…";

export function Strip(parts: HallParts): JSX.Element | null {
  useEffect(() => takePart(parts), []);
  const own = useCell(member);
  return own && <Line {...parts} own={own} />;
}

function Line({ own, ...parts }: HallParts & { own: Lecturer | Student }): JSX.Element {
  return (
    <section class="hall" aria-label="Room" data-following={useCell(own.following) || undefined}>
      {own instanceof Lecturer ? <Leading {...parts} own={own} /> : <Following own={own} />}
    </section>
  );
}

function Ended({ words }: { words: string }): JSX.Element {
  const close = (): void => {
    member.value = null;
  };
  return (
    <>
      <p role="status">{words}</p>
      <IconButton icon="close" label="Dismiss" onClick={close} />
    </>
  );
}

function Leading({ own, layout, tutor }: HallParts & { own: Lecturer }): JSX.Element {
  const [state, { phones, answers }] = [useCell(own.wire.state), useCell(own.wire.counts)];
  const [{ scene, vote }, fault] = [useCell(own.wire.news), useCell(own.fault)];
  const isAnswered = useCell(tutor.told)?.guess !== undefined && Boolean(vote?.topic);
  if (state === "ended") return <Ended words="The room has ended." />;
  const withheld = scene === "withheld" && "The phones lack your files. Room can send them.";
  const trouble = state === "lost" ? LOST : (fault ?? withheld);
  return (
    <>
      <p>
        Join at <strong>{shortAddress(own.code).shown}</strong> · {counted(phones, "phone")}
      </p>
      {trouble && <p role="status">{trouble}</p>}
      {vote && !vote.tallies && (
        <>
          <strong>
            {voteName(vote)}: {counted(answers, "answer")} so far
          </strong>
          <button type="button" onClick={() => own.order("show")}>
            Show the bars
          </button>
        </>
      )}
      {vote?.round === 1 && !isAnswered && (
        <button type="button" onClick={() => own.order("again")}>
          Vote again
        </button>
      )}
      {(!vote || vote.tallies) && <DialogButton name="Ask" host={layout} />}
      <DialogButton name="Room" host={layout} />
    </>
  );
}

function Following({ own }: { own: Student }): JSX.Element {
  const [state, { scene }] = [useCell(own.wire.state), useCell(own.wire.news)];
  const [following, fault] = [useCell(own.following), useCell(own.fault)];
  if (state === "ended") return <Ended words="This room has ended, or its address is mistyped." />;
  const live = !following
    ? "You are on your own."
    : scene === "withheld"
      ? "This scene is on the projector alone."
      : (fault ?? "Following the lecturer.");
  return (
    <>
      <p role="status">{{ joining: "Joining the room…", lost: LOST, live }[state]}</p>
      {!following && (
        <button type="button" class="primary" onClick={() => own.rejoin()}>
          Rejoin
        </button>
      )}
    </>
  );
}
