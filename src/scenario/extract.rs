//! The parts of a user's files that some links use.

use super::Scenario;
use super::link::Link;
use crate::engine::memo::Memo;
use crate::error::Result;
use crate::network::buffers::Buffers;
use crate::network::extract::{Extract, Part};
use crate::network::log::Room;
use crate::network::scenes;
use crate::network::source::{Role, TraceFile, bundle};

/// They come as one bundle. Links that need other files are passed over.
pub fn extract(files: &[TraceFile], links: &[Link], memo: &mut Memo) -> Result<Vec<u8>> {
    let mut sides = links.iter().map(Link::sides).collect::<Result<Vec<_>>>()?.concat();
    sides.iter_mut().for_each(|side| side.supply_known(files));
    sides.retain(|side| side.lacking().is_none());
    let mut extracts = Vec::new();
    for file in files {
        let (mut extract, mut is_used) = (Extract::new(&file.hash), false);
        for side in &sides {
            for (role, _) in side.files().filter(|(_, named)| named.hash == file.hash) {
                let (reading, part) = match role {
                    Role::Trace => (file.reading(&side.settings), contacts(side, file, memo)?),
                    Role::Requests => requests(side, &sides, memo)?,
                    Role::Buffers => buffers(side, &sides, memo)?,
                };
                extract.add(reading, part);
                is_used = true;
            }
        }
        extracts.extend(is_used.then(|| extract.to_bytes()));
    }
    Ok(bundle(extracts))
}

fn contacts(side: &Scenario, file: &TraceFile, memo: &mut Memo) -> Result<Part> {
    let network = side.network(memo)?;
    Ok(match network.movement {
        // Without the nodes that a lab plants.
        Some(_) => {
            Part::Movement(scenes::movement(&side.settings, Some(file), &[], memo)?.1.bare())
        }
        None => Part::Contacts(network.trace.bare()),
    })
}

/// The sides that take a table in the same way as this one, which may have other networks.
fn alike<'a>(key: &str, role: Role, sides: &'a [Scenario]) -> Vec<&'a Scenario> {
    sides.iter().filter(|side| side.table(role).is_some_and(|it| it.key() == key)).collect()
}

fn requests(side: &Scenario, sides: &[Scenario], memo: &mut Memo) -> Result<(String, Part)> {
    let log = side.table(Role::Requests).expect("it names one").requests()?;
    let starts = alike(&log.key, Role::Requests, sides).into_iter().map(|it| it.start(memo));
    let starts = starts.collect::<Result<Vec<_>>>()?;
    let rooms = starts.iter().map(|start| Room::open(&start.network.trace, start.model.span()));
    Ok((log.key.clone(), Part::Requests(log.bare(&Vec::from_iter(rooms))?)))
}

fn buffers(side: &Scenario, sides: &[Scenario], memo: &mut Memo) -> Result<(String, Part)> {
    let table = side.table(Role::Buffers).expect("it names one");
    let networks = alike(&table.key(), Role::Buffers, sides).into_iter().map(|it| it.network(memo));
    let (networks, all) = (networks.collect::<Result<Vec<_>>>()?, table.buffers()?);
    let found = Vec::from_iter(networks.iter().map(|it| all.nodes(&it.trace)));
    let used =
        all.rows.into_iter().enumerate().filter(|(at, _)| found.iter().any(|it| it[*at].is_some()));
    let rows = used.map(|(_, row)| row).collect();
    Ok((table.key(), Part::Buffers(Buffers { rows, notes: Vec::new() })))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both sides run the same on the extract as on the file. Returns the extract, and side A on it.
    fn extracted(link: &str, content: &str) -> (Vec<u8>, Scenario) {
        let (mut link, file) = (Link::parse(link).unwrap(), TraceFile::new("a", content.into()));
        link.scenario.supply(file.clone()).unwrap();
        let bytes = extract(&[file], &[link.clone()], &mut Memo::default()).unwrap();
        let mut opened = Link::parse(&link.to_string()).unwrap();
        opened.scenario.supply_known(&TraceFile::unbundle("a", bytes.clone()));
        let runs = |link: &Link| {
            let sides = link.sides().unwrap().into_iter();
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
    fn a_log_keeps_no_dropped_row_and_no_name_that_is_dealt() {
        let log = "time,node,item,email\n130000,3,map,a@example.org\n131000,ghost,secret,\n";
        let buffers = "node,buffer,owner\n3,1MB,b@example.org\nghost,2MB,\n";
        let files = [TraceFile::new("r", log.into()), TraceFile::new("b", buffers.into())];
        for (key, value, has_secret) in [("strays", "drop", false), ("nodes", "dealt", true)] {
            let mut scenario = Scenario::default();
            scenario.supply_as(Role::Requests, files[0].clone()).unwrap();
            scenario.supply_as(Role::Buffers, files[1].clone()).unwrap();
            scenario.set(&format!("requests_{key}"), value).unwrap();
            scenario.set("buffers_strays", "drop").unwrap();
            let bytes = extract(&files, &[scenario.clone().into()], &mut Memo::default()).unwrap();
            assert!(!has(&bytes, b"example") && !has(&bytes, b"ghost"));
            assert_eq!(has(&bytes, b"secret"), has_secret);
            let mut opened = Scenario::from_link(&scenario.link()).unwrap();
            opened.supply_known(&TraceFile::unbundle("", bytes));
            assert_eq!(
                crate::run(&opened).unwrap().digest(),
                crate::run(&scenario).unwrap().digest()
            );
        }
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
