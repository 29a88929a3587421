//! `driftcache export`.

use std::path::PathBuf;
use std::slice;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use clap::Args;
use serde_json::json;

use super::input::ScenarioArgs;
use super::{Page, files, output};
use crate::engine::memo::Memo;
use crate::error::{Error, Result, refuse};
use crate::scenario::Simulation;
use crate::scenario::extract::extract;

/// The empty element of `pkg/export.html` that `www/engine/assets.ts` reads.
const HOLD: &str = r#"<script type="application/json" id="cargo">"#;

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    scenario: ScenarioArgs,
    /// The page to write, with the scenario, the contacts and requests in use and the simulator inside it
    #[arg(long, value_name = "FILE.html")]
    out: PathBuf,
}

impl Export {
    pub fn execute(self, page: Page) -> Result<String> {
        if !self.out.extension().is_some_and(|extension| extension == "html" || extension == "htm")
        {
            refuse!(
                "--out {}: a browser needs the name to end with .html; `driftcache trace --out` writes contacts",
                self.out.display()
            );
        }
        let mut memo = Memo::default();
        let link = self.scenario.load_runnable(&mut memo)?;
        // A scenario that cannot start should fail here, not in the lecture hall.
        for scenario in &link.sides()? {
            output::notes(Simulation::reusing(scenario, &mut memo)?.notes());
        }
        let part = |path| page(path).ok_or_else(|| Error::new(format!("this build lacks {path}")));
        let files = Vec::from_iter(link.scenario.files().filter_map(|(_, it)| it.file.clone()));
        let content = BASE64_STANDARD.encode(extract(&files, slice::from_ref(&link), &mut memo)?);
        let trace = files.first().map(|file| json!({ "name": file.name, "content": content }));
        let cargo = json!({
            "link": link.to_string(),
            "wasm": BASE64_STANDARD.encode(part("pkg/driftcache_bg.wasm")?),
            "trace": trace,
        });
        // With no "<" in it, no name can end the element.
        let filled = format!("{HOLD}{}", cargo.to_string().replace('<', "\\u003c"));
        let html = String::from_utf8_lossy(part("pkg/export.html")?).replacen(HOLD, &filled, 1);
        files::save_markup(&self.out, html)?;
        Ok(format!("{}\n", self.out.display()))
    }
}
