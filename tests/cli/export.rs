use std::fs;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::support::{Desk, data};

#[test]
fn an_export_that_could_not_open_is_refused() {
    let desk = Desk::new();
    desk.refuses("export --out page.txt", &["end with .html"]);
    desk.refuses("export --set warmup=9d --out page.html", &["warmup"]);
    desk.refuses("export #trace=a.dat&hash=1 --out page.html", &["--trace"]);
}

#[test]
fn no_output_holds_what_the_run_ignores() {
    let content = data("inputs/private-column.csv");
    assert!(content.contains(&b'@'));
    let desk = Desk::new().with("private/a.csv", content);
    let trace = "--trace private/a.csv --ids 1-3";
    desk.prints(&format!("export {trace} --out page.html"));
    let page = fs::read_to_string(desk.path("page.html")).unwrap();
    let cargo = page.split("id=\"cargo\">").nth(1).unwrap().split("</script>").next().unwrap();
    let cargo: serde_json::Value = serde_json::from_str(cargo).unwrap();
    let carried = BASE64_STANDARD.decode(cargo["trace"]["content"].as_str().unwrap()).unwrap();
    // The page's files travel as a bundle, which here holds the trace alone.
    let bundled = carried.strip_prefix(b"\0Driftcache files\0").unwrap();
    let (length, extract) = bundled.split_first_chunk().unwrap();
    assert_eq!(u32::from_le_bytes(*length) as usize, extract.len());
    let desk = desk.with("carried/a.csv", extract);
    assert_eq!(desk.json("trace carried/a.csv --ids 1-3")["contacts"], 2);
    assert_eq!(
        desk.json("run --trace carried/a.csv --ids 1-3"),
        desk.json(&format!("run {trace}"))
    );

    let mut outputs = vec![String::from_utf8_lossy(&carried).into(), cargo["link"].to_string()];
    for command in [
        format!("run {trace} --json"),
        format!("link {trace}"),
        format!("sweep {trace} --vary k=1,2 --seeds 2 --out s.csv --plot s.svg"),
        "trace private/a.csv --ids 1-3 --json --out c.csv".into(),
        "trace private/a.csv --ids 1-3 --out c.one".into(),
    ] {
        outputs.push(desk.prints(&command));
    }
    let files = ["s.csv", "s.svg", "c.csv", "c.one"];
    outputs.extend(files.map(|name| fs::read_to_string(desk.path(name)).unwrap()));
    for output in outputs {
        assert!(!output.contains(".example") && !output.contains("private/"), "{output}");
    }
}
