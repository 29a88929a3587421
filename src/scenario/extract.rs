//! The part of a user's trace that some links use.

use super::link::Link;
use crate::engine::memo::Memo;
use crate::error::Result;
use crate::network::extract::Extract;
use crate::network::read::Content;
use crate::network::scenes;
use crate::network::source::TraceFile;

/// Links to other networks are passed over.
pub fn extract(file: &TraceFile, links: &[Link], memo: &mut Memo) -> Result<Vec<u8>> {
    let mut extract = Extract::new(&file.hash);
    for link in links {
        for mut side in [Some(link.scenario.clone()), link.rival()?].into_iter().flatten() {
            if side.trace.as_ref().is_none_or(|named| named.hash != file.hash) {
                continue;
            }
            side.supply(file.clone())?;
            let network = side.network(memo)?;
            let content = match network.movement {
                // Without the nodes that a lab plants.
                Some(_) => {
                    Content::Movement(scenes::movement(&side.settings, Some(file), &[], memo)?.1)
                }
                None => Content::Contacts(network.trace),
            };
            extract.add(file.reading(&side.settings), &content);
        }
    }
    Ok(extract.to_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;

    /// Both sides run the same on the extract as on the file. Returns the extract, and side A on it.
    fn extracted(link: &str, content: &str) -> (Vec<u8>, Scenario) {
        let (mut link, file) = (Link::parse(link).unwrap(), TraceFile::new("a", content.into()));
        link.scenario.supply(file.clone()).unwrap();
        let bytes = extract(&file, &[link.clone()], &mut Memo::default()).unwrap();
        let mut opened = Link::parse(&link.to_string()).unwrap();
        opened.scenario.set_trace("a", bytes.clone()).unwrap();
        let runs = |link: &Link| {
            let sides = [Some(link.scenario.clone()), link.rival().unwrap()].into_iter().flatten();
            Vec::from_iter(sides.map(|side| crate::run(&side).unwrap()).map(|report| {
                assert!(report.readings[0] > Some(0.0), "nothing happens in {link}");
                serde_json::to_string(&report).unwrap()
            }))
        };
        assert_eq!(runs(&opened), runs(&link));
        (bytes, opened.scenario)
    }

    fn has(bytes: &[u8], part: &[u8]) -> bool {
        memchr::memmem::find(bytes, part).is_some()
    }

    #[test]
    fn no_ignored_row_or_column_is_kept() {
        let row = |at: u32| {
            let (a, b, start) = (1 + at % 5, 1 + (at + 1) % 5, 1_700_000_000 + 700 * at);
            format!("{a},{b},{start}.125,{},p{a}@example.org\n", start + 60)
        };
        let file =
            format!("# secret\na,b,start,end,email\n{}", String::from_iter((0..500).map(row)));
        let (bytes, mut opened) = extracted("ids=1-3&vs.ids=1-4&workload=catalogue", &file);
        assert!(!has(&bytes, b"example") && !has(&bytes, b"secret") && !has(&bytes, b"email"));
        // Two of the five pairs lie within 1 to 3.
        assert_eq!(opened.network(&mut Memo::default()).unwrap().trace.contacts.len(), 200);
        opened.set("ids", "all").unwrap();
        assert!(crate::run(&opened).unwrap_err().to_string().contains("only the part of the file"));
    }

    #[test]
    fn no_position_beyond_the_run_is_kept() {
        // The nodes walk along y = 0, and a place to look for comes long after the cut.
        let row = |at: u32| {
            let (node, time) = (at % 6, at / 6 * 10);
            let x = if time == 900 { 77.25 } else { f64::from(at * 37 % 300) };
            format!("{time},{node},{x},0,owner{node}\n")
        };
        let file = format!("time,id,x,y,note\n{}", String::from_iter((0..600).map(row)));
        let place = 77.25f32.to_le_bytes();
        assert!(has(&extracted("preset=streets", &file).0, &place));
        for lab in ["preset=streets", "workload=catalogue&deadline=20s", "preset=consistency"] {
            let (bytes, _) = extracted(&format!("{lab}&duration=305s"), &file);
            assert!(!has(&bytes, &place) && !has(&bytes, b"owner"), "{lab}");
        }
    }
}
