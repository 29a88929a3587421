import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { DialogButton } from "../app/Dialogs.tsx";
import type { AllParts, Parts } from "../app/Page.tsx";
import { type Painter, surface } from "../common/canvas.ts";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { Badge, differences } from "../compare/Compare.tsx";
import { isCalm } from "../timeline/player.ts";
import { bindGestures, ZOOM_STEP, zoomOnMiddle } from "./gestures.ts";

type Props = Omit<Parts, "editor">;

export function Stages({
  run,
  player,
  theme,
  batches,
  layout,
  isWhole,
}: AllParts & { isWhole: boolean }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const comparison = useCell(run.setup)?.comparison;
  const clocks = useCell(run.sides).map(({ clock }) => clock);
  const zoom = (factor: number | null) => (): void => {
    const [stage, canvas] = [run.stages[0], box.current?.querySelector("canvas")];
    if (factor === null) stage.fit();
    else if (canvas) zoomOnMiddle(canvas, stage, factor);
    run.follow(stage);
  };
  return (
    <div class={comparison ? "stages two" : "stages"} ref={box}>
      {(comparison ? ([0, 1] as const) : ([0] as const)).map((side) => (
        <div key={side} class="stage">
          {comparison && (
            <button
              type="button"
              class="label"
              title={differences(comparison.sides[side])}
              aria-pressed={side === player.view.side}
              onClick={() => player.pick({ side })}
            >
              <Badge side={side} />
              <span>{differences(comparison.sides[side])}</span>
              {clocks[side] !== clocks[0] && <small>{clocks[side]}</small>}
            </button>
          )}
          <Stage key="canvas" run={run} player={player} theme={theme} side={side} />
        </div>
      ))}
      <div class="zoom">
        {isWhole && <DialogButton name="Distributions" plain batches={batches} layout={layout} />}
        <DialogButton name="Table" plain batches={batches} layout={layout} />
        <IconButton icon="plus" label="Zoom in" onClick={zoom(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={zoom(1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the network" onClick={zoom(null)} />
      </div>
    </div>
  );
}

function Stage({ run, player, theme, side }: Props & { side: 0 | 1 }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const stage = run.stages[side];
    const context = canvas.current?.getContext("2d", { alpha: false });
    if (!context) return;
    const painter: Painter = {
      resize: (width, height) => stage.resize(width, height),
      draw: (ratio) =>
        stage.draw(context, ratio, theme.palette.value, !player.playing.value || isCalm()),
    };
    const { close } = surface(context.canvas, painter, [run.answered, run.moves, theme.palette]);
    const unbind = bindGestures(context.canvas, stage, {
      changed: () => run.follow(stage),
      picked: (pick) => {
        player.pick({ side });
        player.select(pick);
      },
    });
    return () => {
      unbind();
      close();
    };
  }, [run, side, player, theme]);
  const summary = useCell(run.sides)[side]?.summary ?? "The stage";
  return <canvas ref={canvas} role="img" tabIndex={0} aria-label={summary} />;
}
