import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LEAST_TYPE, type Painter, surface } from "../common/canvas.ts";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import { SIDES, SideLabel } from "../compare/Compare.tsx";
import { isCalm } from "../engine/player.ts";
import { hasFirst } from "../engine/program.ts";
import type { Drawn, Target } from "../engine/types.ts";
import type { StageView } from "../generated/driftcache.js";
import { DialogButton } from "../layout/DialogButton.tsx";
import type { Parts } from "../layout/parts.ts";
import { Hand } from "../protocol/Hand.tsx";
import { tapLane } from "../protocol/hand.ts";
import { Caption } from "./Caption.tsx";
import { Designs } from "./Designs.tsx";
import { bindGestures, ZOOM_STEP, zoomOnMiddle } from "./gestures.ts";
import { ItemPicker } from "./ItemPicker.tsx";
import { Legend } from "./Legend.tsx";
import { Schemes } from "./Schemes.tsx";
import { switchesOf } from "./switches.ts";

const PATIENCE_MS = 250;
/** Nodes stop gliding for this long when a slider moves, so that the cores go to the next picture. */
const GLIDE_PAUSE_MS = 60;

type Board = Omit<Parts, "theme">;

type Props = Parts & {
  /** Has the first say on a tap, and returns whether it took it. */
  tap: (board: Board, target: Target, spot: Drawn) => boolean;
  /** Hears of a node that has been dragged and let go. */
  drop: (board: Board, stage: StageView, node: number) => void;
};

/** Each side's scheme, caption and picture, then the legend and the items. Its children come last. */
export function Stage({
  children,
  ...parts
}: Props & { children?: ComponentChildren }): JSX.Element {
  const { run, player, editor, layout } = parts;
  const box = useRef<HTMLDivElement>(null);
  const comparison = useCell(run.setup)?.comparison;
  const canDraw = useCell(hasFirst);
  const zoom = (factor: number | null) => (): void => {
    const [stage, canvas] = [run.stages[0], box.current?.querySelector("canvas")];
    if (factor === null) stage.fit();
    else if (canvas) zoomOnMiddle(canvas, stage, factor);
    run.follow(stage);
  };
  return (
    <section class="simulation card" aria-label="Simulation">
      <div class={comparison ? "stages two" : "stages"} ref={box}>
        {(comparison ? ([0, 1] as const) : ([0] as const)).map((side) => (
          <div key={side} class="stage">
            <div class="stage-head">
              <Label run={run} player={player} side={side} />
              <Schemes run={run} editor={editor} layout={layout} side={side} />
            </div>
            <Caption run={run} player={player} side={side} />
            {canDraw && <Canvas {...parts} side={side} />}
          </div>
        ))}
        <div class="stage-tools">
          <DialogButton name="Table" plain host={layout} />
          <IconButton icon="plus" label="Zoom in" onClick={zoom(ZOOM_STEP)} />
          <IconButton icon="minus" label="Zoom out" onClick={zoom(1 / ZOOM_STEP)} />
          <IconButton icon="fit" label="Fit the view" onClick={zoom(null)} />
        </div>
      </div>
      <Trouble run={run} />
      <div class="key">
        <Legend run={run} />
        <Hand run={run} />
        <ItemPicker run={run} player={player} />
      </div>
      <Designs {...parts} />
      {children}
      <Progress run={run} player={player} editor={editor} />
    </section>
  );
}

/** The switch beside it names the scheme. */
function Label({
  run,
  player,
  side,
}: Pick<Parts, "run" | "player"> & { side: 0 | 1 }): JSX.Element {
  const switches = switchesOf(useCell(run.setup), useCell(run.readout)?.view);
  return <SideLabel {...{ run, player, side }} except={switches.map((it) => it.control.key)} />;
}

function Canvas({ side, ...parts }: Props & { side: 0 | 1 }): JSX.Element {
  const { run, player, editor, theme, layout, tap, drop } = parts;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const stage = run.stages[side];
    const context = canvas.current?.getContext("2d", { alpha: false });
    if (!context) return;
    const painter: Painter = {
      resize: (width, height) => stage.resize(width, height),
      draw: (ratio) => {
        const now = isCalm() ? undefined : performance.now();
        const paused = !player.playing.value || isCalm();
        const least = layout.presenting.value ? LEAST_TYPE : 0;
        const isMoving = stage.draw(context, ratio, theme.palette.value, paused, now, least);
        context.canvas.toggleAttribute("data-moving", isMoving);
        return isMoving;
      },
      pause: () => run.outdatedAt + GLIDE_PAUSE_MS - performance.now(),
    };
    const close = surface(context.canvas, painter, [run.moves, theme.palette, layout.presenting]);
    const board = { run, player, editor, layout };
    const unbind = bindGestures(context.canvas, stage, {
      selected: () => player.view.node,
      changed: () => run.follow(stage),
      picked: (pick, spot) => {
        player.pick({ side });
        if (!tapLane(board, spot) && !tap(board, pick, spot)) player.select(pick);
      },
      stretched: ({ key, value }) => {
        const own = run.setup.value?.comparison?.sides[1].some((it) => it.key === key);
        editor.apply({ kind: "slide", key: side && own ? `vs.${key}` : key, position: value });
      },
      dropped: (node) => drop(board, stage, node),
    });
    return () => {
      unbind();
      close();
    };
  }, [run, side, player, editor, theme, layout, tap, drop]);
  const summary = useCell(run.sides)[side]?.summary ?? "The stage";
  return <canvas ref={canvas} role="img" tabIndex={0} aria-label={summary} />;
}

function Trouble({ run }: Pick<Parts, "run">): JSX.Element | null {
  const [trouble, setup] = [useCell(run.trouble), useCell(run.setup)];
  if (!trouble) return null;
  const { side, is_fault, words } = trouble;
  return (
    <p class="trouble" role="status">
      <Icon name="warning" />
      {setup?.comparison && `Side ${SIDES[side]}: `}
      {is_fault
        ? words.replace(
            /^policy: /,
            "The policy was stopped, so this run has no results from then on. At ",
          )
        : words}
    </p>
  );
}

function Progress({
  run,
  player,
  editor,
}: Pick<Parts, "run" | "player" | "editor">): JSX.Element | null {
  const share = useCell(run.progress);
  const busy = [useCell(editor.busy), useCell(player.behind), share < 1].includes(true);
  return !useCell(run.fault) && busy ? <Bar share={share} /> : null;
}

/** Short work would only make it flicker, and cost the frames that the picture needs. */
function Bar({ share }: { share: number }): JSX.Element {
  const [hidden, hide] = useState(true);
  useLayoutEffect(() => {
    const timer = setTimeout(hide, PATIENCE_MS, false);
    return () => clearTimeout(timer);
  }, []);
  return (
    <progress aria-label="Computing the run" hidden={hidden} {...(share < 1 && { value: share })} />
  );
}
