import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useCell } from "../cell.ts";
import { type Painter, type Surface, surface } from "./canvas.ts";
import { bindGestures, ZOOM_STEP, zoomOnMiddle } from "./gestures.ts";
import { IconButton } from "./Icon.tsx";
import type { Parts } from "./Page.tsx";

export function Stage({ run, player, theme }: Omit<Parts, "editor">): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawn = useRef<Surface | null>(null);
  const { stage } = run;

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d", { alpha: false });
    if (!context) return;
    const painter: Painter = {
      resize: (width, height) => stage.resize(width, height),
      draw: (ratio) => stage.draw(context, ratio, theme.palette.value, !player.playing.value),
    };
    const { redraw, close } = surface(context.canvas, painter, [run.answered, theme.palette]);
    const unbind = bindGestures(context.canvas, stage, {
      changed: redraw,
      picked: (node) => player.pick({ node }),
    });
    drawn.current = { redraw, close };
    return () => {
      unbind();
      close();
    };
  }, [run, stage, player, theme]);

  const zoom = (factor: number | null) => (): void => {
    if (factor === null) stage.fit();
    else if (canvas.current) zoomOnMiddle(canvas.current, stage, factor);
    drawn.current?.redraw();
  };
  return (
    <div class="stage">
      <canvas
        ref={canvas}
        role="img"
        tabIndex={0}
        aria-label={useCell(run.readout)?.summary ?? "The stage"}
      />
      <div class="zoom">
        <IconButton icon="plus" label="Zoom in" onClick={zoom(ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={zoom(1 / ZOOM_STEP)} />
        <IconButton icon="fit" label="Fit the network" onClick={zoom(null)} />
      </div>
    </div>
  );
}
