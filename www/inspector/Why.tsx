// The decisions about what is picked, each with its rule and that moment's numbers.

import type { JSX } from "preact";
import type { Player } from "../engine/player.ts";
import type { Decision, Explanation, Readout } from "../engine/types.ts";
import { itemLabel, itemStyle } from "../stage/ItemPicker.tsx";

interface Props {
  readout: Readout;
  player: Player;
}

export function Why({ readout, player }: Props): JSX.Element {
  const [{ chosen }, { copy, node }] = [readout, player.view];
  const following = readout.request !== null;
  // A request reads as a story, from its start.
  const decisions = following ? readout.decisions.toReversed() : readout.decisions;
  return (
    <section class="why" aria-label="Why?">
      <h3>Why?</h3>
      {!following && chosen !== null && !copy && (
        <button type="button" class="follow" onClick={() => player.select({ node, item: chosen })}>
          Only about item {itemLabel(readout, chosen)}
        </button>
      )}
      {decisions.length === 0 && <p class="none">No decision about this so far.</p>}
      <ol>
        {decisions.map((decision, place) => (
          <Entry key={place} decision={decision} readout={readout} player={player} />
        ))}
      </ol>
    </section>
  );
}

/** Why the pick is what it is, however long ago that was decided. */
export function Reasons({ readout }: Pick<Props, "readout">): JSX.Element {
  return (
    <div class="why">
      {readout.inspection.reasons.map((reason) => (
        <div key={reason.headline} class="reason">
          <Rule explanation={reason} />
        </div>
      ))}
    </div>
  );
}

/** The decision that answers the followed request, which may be still to come. */
function answerTo({ request, decisions }: Readout): Decision | undefined {
  return decisions.find((made) => made.request === request && made.explanation.parts.length > 0);
}

function Rule({ explanation }: { explanation: Explanation }): JSX.Element {
  const { headline, equation, source } = explanation;
  return (
    <>
      <span class="headline">{headline}</span>
      {equation && <span class="equation">{equation}</span>}
      {source && <cite>{source}</cite>}
    </>
  );
}

function Entry({ decision, readout, player }: Props & { decision: Decision }): JSX.Element {
  const { time, clock, item, request, explanation } = decision;
  const go = (): void => {
    player.play(false);
    player.seek(time);
  };
  return (
    <li class={time > readout.time ? "ahead" : undefined} style={itemStyle(readout, item)}>
      <button type="button" class="decision" title="Go to this moment" onClick={go}>
        <time>{clock}</time>
        <Rule explanation={explanation} />
      </button>
      {request !== null && request !== readout.request && (
        <button type="button" class="follow" onClick={() => player.select({ request, item })}>
          Follow request {request + 1}
        </button>
      )}
    </li>
  );
}

/** The followed request's delay, in its parts. */
export function Delay({ readout }: Pick<Props, "readout">): JSX.Element | null {
  const answer = answerTo(readout);
  if (!answer) return null;
  const { parts } = answer.explanation;
  const total = parts.reduce((sum, [, seconds]) => sum + seconds, 0) || 1;
  return (
    <section class="delay" aria-label="Its delay">
      <h3>Its delay</h3>
      <div class="split" aria-hidden="true">
        {parts.map(([label, seconds], place) => (
          <i key={label} class={`part-${place}`} style={{ flexGrow: (100 * seconds) / total }} />
        ))}
      </div>
      {parts.map(([label, seconds], place) => (
        <div key={label} class="row" data-seconds={seconds}>
          <span>
            <i class={`swatch part-${place}`} />
            {label}
          </span>
          <b>{answer.lengths[place]}</b>
        </div>
      ))}
      <p class="none">
        {answer.time > readout.time ? "To be answered" : "Answered"} at {answer.clock}.
      </p>
    </section>
  );
}
