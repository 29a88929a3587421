import type { JSX } from "preact";
import type { Challenge } from "./homework.ts";

export function Brief({ challenge }: { challenge: Challenge }): JSX.Element {
  return (
    <details class="challenge" open>
      <summary>{challenge.title}</summary>
      <p>{challenge.brief}</p>
      <dl>
        <dt>Goal</dt>
        <dd>{challenge.goal}</dd>
        <dt>Budget</dt>
        <dd>{challenge.budget}</dd>
      </dl>
    </details>
  );
}
