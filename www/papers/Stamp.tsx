import type { JSX } from "preact";
import type { Verdict } from "../engine/types.ts";

export const MEANINGS: Record<Verdict, string> = {
  holds: "Our runs show the printed effect, within a third of any printed size.",
  direction: "Our runs go the printed way, by a different amount.",
  inconclusive: "Our interval has room both for the printed effect and for none.",
  differs: "Our runs do not show the printed effect.",
};

export function Stamp({ verdict }: { verdict: Verdict }): JSX.Element {
  return (
    <span class={`stamp ${verdict}`} title={MEANINGS[verdict]}>
      {verdict}
    </span>
  );
}
