import type { ComponentChildren, JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon, type IconName } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import { UndoButtons } from "../drafts/Buttons.tsx";
import { FileButton } from "../drafts/FileInput.tsx";
import { isServed } from "../hall/server.ts";
import logo from "../icon.svg";
import { DialogButton } from "../layout/DialogButton.tsx";
import { ReadingSwitch } from "../papers/ReadingSwitch.tsx";
import { PresentActions } from "../present/Present.tsx";
import { openOrRefuse } from "./files.ts";
import type { AllParts } from "./Page.tsx";
import { SceneMenu } from "./SceneMenu.tsx";

/** Its children stand in the middle, while presenting too. */
export function Header({
  children,
  ...parts
}: AllParts & { children?: ComponentChildren }): JSX.Element {
  const presenting = useCell(parts.layout.presenting);
  const isTight = [useCell(parts.layout.narrow), useCell(parts.tutor.place)].some(Boolean);
  const reading = <ReadingSwitch run={parts.run} editor={parts.editor} />;
  return (
    <header>
      <div class="brand">
        <h1>
          <img src={logo} alt="" />
          <span>Driftcache</span>
        </h1>
        <SceneMenu {...parts} />
        {!isTight && !presenting && reading}
      </div>
      <div class="middle">{children}</div>
      <div class="actions">
        {presenting ? (
          <PresentActions {...parts} />
        ) : (
          <Actions {...parts}>{isTight && reading}</Actions>
        )}
      </div>
    </header>
  );
}

/** Its children go into the menu. */
function Actions({ children, ...parts }: AllParts & { children?: ComponentChildren }): JSX.Element {
  const { run, editor, theme, batches, layout, workshop, desk } = parts;
  const [dark, comparing] = [useCell(theme.dark), Boolean(useCell(run.setup)?.comparison)];
  const [isSketch, drawing] = [Boolean(run.setup.value?.strokes), useCell(layout.drawing)];
  const button = (icon: IconName, label: string, act: () => void): JSX.Element => (
    <button type="button" onClick={act}>
      <Icon name={icon} />
      <span>{label}</span>
    </button>
  );
  // Only the opportunistic lab runs policies.
  const write = async (): Promise<void> => {
    if (workshop.running === undefined) await editor.apply({ kind: "preset", name: "campus" });
    editor.writing.value = "policy";
  };
  const more = (
    <>
      More <Icon name="down" />
    </>
  );
  return (
    <>
      {isSketch && !drawing && button("pen", "Draw", () => layout.draw(true))}
      <DialogButton name="Lessons" host={layout} />
      {button("screen", "Present", () => layout.present(true))}
      <Menu id="more" face={more}>
        <UndoButtons undo={desk.undo} />
        <hr />
        {button("sides", comparing ? "Stop comparing" : "Compare", () =>
          editor.apply({ kind: "compare", on: !comparing }),
        )}
        <DialogButton name="Experiments" host={batches} />
        <DialogButton name="Papers" host={batches} />
        <DialogButton name="Distributions" host={batches} />
        {children}
        <hr />
        {button("pen", "New whiteboard", () => editor.apply({ kind: "preset", name: "sketch" }))}
        {button("code", "Write a policy", write)}
        {button("check", "Take a challenge", () => workshop.takeFirst())}
        <DialogButton name="Drafts" host={layout} />
        <FileButton
          label="Open trace"
          title="Choose a trace or another file, or drop one on the page"
          open={(file) => openOrRefuse([file], parts)}
        />
        {button("dice", "New seed", () => editor.apply({ kind: "seed" }))}
        <DialogButton name="Share" host={layout} />
        {isServed() && <DialogButton name="Room" host={layout} />}
        <DialogButton name="For slides" host={layout} />
        <hr />
        {button(dark ? "sun" : "moon", dark ? "Light theme" : "Dark theme", () => theme.toggle())}
        <DialogButton name="Help" host={layout} />
      </Menu>
    </>
  );
}
