//! `cargo xtask docs`: the reference page, from the declarations that `list --json` prints.

use std::{fs, path::Path, process::Command};

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::shell::Run;

const PAGE: &str = "docs/parameters.md";
const OPENING: &str = "\
# Presets, parameters and metrics

<!-- Written by `cargo xtask docs` from the declarations in src/. Edit those. -->

The same keys serve links, TOML files and `--set`. [The command line](command-line.md#values)
says how to write values.
";

pub fn write(program: &Path) -> Result<()> {
    Ok(fs::write(PAGE, page(program)?)?)
}

pub fn check(program: &Path) -> Result<()> {
    let written = fs::read_to_string(PAGE).unwrap_or_default();
    ensure!(written == page(program)?, "{PAGE} is out of date; run: cargo xtask docs");
    Ok(())
}

fn page(program: &Path) -> Result<String> {
    let list: Value =
        serde_json::from_str(&Command::new(program).args(["list", "--json"]).read()?)?;
    let mut page = format!("{OPENING}\n## Presets\n");
    let presets = items(&list["presets"]).iter();
    page += &table(
        ["Preset", "Lab", "What it is"],
        presets.map(|preset| [code(&preset["name"]), text(&preset["lab"]), text(&preset["help"])]),
    );
    page.extend(items(&list["labs"]).iter().map(lab));
    Ok(page)
}

fn lab(lab: &Value) -> String {
    let mut page = format!("\n## {}\n", text(&lab["label"]));
    for group in items(&lab["parameters"]).chunk_by(|a, b| a["group"] == b["group"]) {
        page += &format!("\n### {}\n", text(&group[0]["group"]));
        page +=
            &table(["Key", "Default", "Accepts", "Meaning", "Source"], group.iter().map(parameter));
        for parameter in group.iter().filter(|parameter| !items(&parameter["choices"]).is_empty()) {
            let choices = items(&parameter["choices"]).iter();
            let rows = choices.map(|choice| [code(&choice["name"]), meaning(choice)]);
            page += &table([&code(&parameter["key"]), "Meaning"], rows);
        }
    }
    let metrics = items(&lab["metrics"]).iter();
    let rows = metrics.map(|metric| [code(&metric["key"]), text(&metric["unit"]), meaning(metric)]);
    page + "\n### Metrics\n" + &table(["Key", "Unit", "Meaning"], rows)
}

fn parameter(it: &Value) -> [String; 5] {
    [code(&it["key"]), code(&it["default"]), text(&it["accepts"]), meaning(it), text(&it["source"])]
}

fn meaning(it: &Value) -> String {
    format!("**{}.** {}", text(&it["label"]), text(&it["help"]))
}

fn table<const N: usize>(head: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows = [head.map(String::from), ["---"; N].map(String::from)].into_iter().chain(rows);
    rows.fold("\n".to_owned(), |table, row| table + "| " + &row.join(" | ") + " |\n")
}

fn items(list: &Value) -> &[Value] {
    list.as_array().expect("`list --json` has this list")
}

fn text(value: &Value) -> String {
    value.as_str().expect("`list --json` has this text").replace('|', "\\|")
}

fn code(value: &Value) -> String {
    format!("`{}`", text(value))
}
