// What the first screen does not show. It is a script of its own, which loading.ts loads.

export { Card } from "../hall/Card.tsx";
export { Strip } from "../hall/Strip.tsx";
export { lessonAt } from "../lessons/opening.ts";
export { PolicyPanel } from "../policy/PolicyPanel.tsx";
export { SettingsPanel } from "../policy/SettingsPanel.tsx";
export { Board } from "../sketch/Board.tsx";
export { linkOf } from "../sketch/toml.ts";
export { Surveyor } from "../sliders/survey.ts";
export { BODIES } from "./bodies.tsx";
